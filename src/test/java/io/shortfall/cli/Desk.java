package io.shortfall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.TestJson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** A folder in which tests run command lines, in this JVM. In a line, {@code @a} is its file a. */
public record Desk(Path folder) {
  /** Read once, since each reading takes longer than most commands here. */
  private static final Configuration DEFAULTS = new Configuration();

  /** What a command line did. */
  public record Ran(int exit, String out, String err) {
    public <T> T json(Class<T> type) throws IOException {
      return TestJson.read(out.getBytes(UTF_8), type);
    }
  }

  public Ran run(String line) {
    return run(List.of(line.split(" ")));
  }

  private Ran run(List<String> line) {
    String[] words =
        line.stream()
            .filter(word -> !word.isEmpty())
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Main main = new Main(new PrintStream(out), new PrintStream(err));
    main.setConf(DEFAULTS);
    int exit = main.run(words);
    return new Ran(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  public Ran succeeds(String line) {
    return exits(0, line);
  }

  /** Runs a command whose words may have blanks in them. */
  public Ran succeeds(List<String> words) {
    Ran ran = run(words);
    assertThat(ran.exit()).as("%s%n%s", words, ran.err()).isZero();
    return ran;
  }

  /** Runs a line, and checks its exit code and that standard error says these things. */
  public Ran exits(int code, String line, String... says) {
    Ran ran = run(line);
    assertThat(ran.exit()).as("%s%n%s", line, ran.err()).isEqualTo(code);
    assertThat(ran.err()).doesNotContain("at io.shortfall");
    for (String words : says) {
      assertThat(ran.err()).as(line).contains(words);
    }
    return ran;
  }

  public Path file(String name) {
    return folder.resolve(name);
  }

  public String path(String name) {
    return file(name).toString();
  }

  public void write(String name, String text) throws IOException {
    Files.createDirectories(file(name).getParent());
    Files.writeString(file(name), text);
  }

  public String read(String name) throws IOException {
    return Files.readString(file(name));
  }

  /** Returns seeded returns of the assets A to D, each with more risk and return than the last. */
  public static double[][] market(int scenarios) {
    Random random = new Random(7);
    double[][] rows = new double[scenarios][4];
    for (double[] row : rows) {
      double common = random.nextGaussian();
      Arrays.setAll(row, i -> (i + 2) * (0.002 + 0.002 * common + 0.005 * random.nextGaussian()));
    }
    return rows;
  }

  /** Imports {@link #market} as the archive {@code a}. */
  public void archive(int scenarios) throws IOException {
    StringBuilder csv = new StringBuilder("A,B,C,D\n");
    for (double[] row : market(scenarios)) {
      csv.append(Arrays.toString(row).replaceAll("[\\[\\] ]", "")).append('\n');
    }
    write("returns.csv", csv.toString());
    succeeds("import @returns.csv --kind returns --parts 2 --out @a");
  }

  /** Returns everything under the folder, hidden or not, with each file's bytes. */
  public Map<String, String> snapshot() {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path path : all.toList()) {
        String bytes = Files.isDirectory(path) ? "" : Arrays.toString(Files.readAllBytes(path));
        contents.put(folder.relativize(path).toString(), bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return contents;
  }
}
