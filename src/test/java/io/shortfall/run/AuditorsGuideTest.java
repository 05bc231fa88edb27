package io.shortfall.run;

import static io.shortfall.Prerequisite.require;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shortfall.api.Result;
import io.shortfall.cli.Desk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What docs/audit.md tells an auditor to do without our code. */
class AuditorsGuideTest {
  private Desk desk;
  private Result result;

  @BeforeEach
  void run(@TempDir Path folder) throws IOException {
    desk = new Desk(folder);
    desk.archive(500);
    desk.write("w.csv", "asset,weight\nD,0.7\nA,0.4\nB,-0.1\n");
    String line = "risk @a --weights @w.csv --beta 0.9,0.975 --engine direct --json --out @r";
    result = desk.succeeds(line).json(Result.class);
  }

  @Test
  void pythonsAvroReaderFindsTheSameCvar() throws Exception {
    String python = require(pythonWithAvro(), "no Python with avro: install python3-avro");
    Matcher script =
        Pattern.compile("(?s)```python\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/audit.md")));
    assertThat(script.find()).isTrue();

    List<String> lines = output(python, "-c", script.group(1), "../a", ".").lines().toList();

    assertThat(lines)
        .zipSatisfy(
            result.risk(),
            (line, risk) ->
                assertThat(Double.valueOf(line.substring(line.indexOf(' '))))
                    .isCloseTo(risk.cvar(), within(1e-14)));
  }

  @Test
  void sha256sumChecksTheRunAndGivesItsDigest() throws Exception {
    String tool = "sha256sum";
    require(Optional.of(tool).filter(t -> works(t, "--version")), "no sha256sum: add coreutils");

    assertThat(output(tool, "-c", "SHA256SUMS")).contains("result.json: OK", "1-w.csv: OK");
    assertThat(desk.succeeds("verify @r").out())
        .contains(output(tool, "SHA256SUMS").substring(0, 64));
    desk.write("r/weights.csv", "asset,weight\n");
    assertThat(works(tool, "-c", "SHA256SUMS")).isFalse();
  }

  @Test
  void opensslAndSha256sumCheckASealByTheGuidesCommands() throws Exception {
    require(
        Optional.of("openssl").filter(tool -> works(tool, "version")), "no openssl: install it");
    output("openssl", "genpkey", "-algorithm", "ed25519", "-out", "../private.pem");
    output("openssl", "pkey", "-in", "../private.pem", "-pubout", "-out", "../public.pem");
    desk.write("out/monday/report.html", "Monday");
    desk.succeeds("seal @out/monday --key @private.pem");
    Forgery.copyOf(
        desk.file("r"), Files.createDirectory(desk.file("out/tuesday")).resolve("holdings"));
    Forgery.copyOf(desk.file("a"), desk.file("out/tuesday/scenarios"));
    desk.succeeds("seal @out/tuesday --key @private.pem --after @out/monday");
    desk.succeeds("verify @out --public-key @public.pem");

    Matcher commands =
        Pattern.compile("(?s)```sh\n(.*?)```").matcher(Files.readString(Path.of("docs/audit.md")));
    assertThat(commands.find()).isTrue();
    String[] guide = {
      "env",
      "NIGHT=../out/tuesday",
      "KEY=" + desk.path("public.pem"),
      "bash",
      "-ec",
      commands.group(1)
    };
    assertThat(output(guide)).contains("Signature Verified Successfully", "../monday/SEAL: OK");
    for (String name :
        List.of(
            "tuesday/SEAL",
            "tuesday/holdings/record.json",
            "tuesday/scenarios/part-00001.avro",
            "monday/SEAL")) {
      Path file = desk.file("out/" + name);
      byte[] sound = Files.readAllBytes(file);
      Files.writeString(file, "#\n", StandardOpenOption.APPEND);
      assertThat(works(guide)).as(name).isFalse();
      Files.write(file, sound);
    }
    assertThat(works(guide)).isTrue();
    desk.write("out/tuesday/added", "");
    assertThat(works(guide)).isFalse();
  }

  /** The distribution's package serves its own Python, which may not be the first on the PATH. */
  private Optional<String> pythonWithAvro() {
    return Stream.of("python3", "/usr/bin/python3")
        .filter(python -> works(python, "-c", "import avro"))
        .findFirst();
  }

  private boolean works(String... command) {
    try {
      return start(command).onExit().join().exitValue() == 0;
    } catch (IOException notInstalled) {
      return false;
    }
  }

  private String output(String... command) throws IOException, InterruptedException {
    Process process = start(command);
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(text).isZero();
    return text;
  }

  private Process start(String... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("LC_ALL", "C");
    return builder.directory(desk.file("r").toFile()).start();
  }
}
