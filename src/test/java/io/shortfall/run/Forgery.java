package io.shortfall.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortfall.TestJson;
import io.shortfall.api.Listener;
import io.shortfall.archive.Sha256;
import io.shortfall.archive.TestArchives;
import io.shortfall.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Edits a run as an insider would, and renews its checksums after each edit. */
public record Forgery(Path run) {
  private static final Workspace WORKSPACE =
      new Workspace(TestArchives.CONF, null, Listener.SILENT);

  public static Forgery copyOf(Path original, Path copy) throws IOException {
    try (Stream<Path> files = Files.walk(original)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(original.relativize(file).toString()));
      }
    }
    return new Forgery(copy);
  }

  JsonNode json(String name) throws IOException {
    return TestJson.MAPPER.readTree(run.resolve(name).toFile());
  }

  /** Changes the number at a JSON pointer into the evidence, and wherever else it is listed. */
  void change(String pointer, DoubleUnaryOperator edit) throws IOException {
    JsonNode stored = json(Evidence.FILE).at(pointer);
    assertThat(stored.isDouble()).as(pointer).isTrue();
    String was =
        "(?<![0-9.])" + Pattern.quote(Json.write(stored.doubleValue()).strip()) + "(?![0-9E])";
    String is = Json.write(edit.applyAsDouble(stored.doubleValue())).strip();
    for (String name : List.of(Evidence.FILE, Listings.RESULT)) {
      write(name, Files.readString(run.resolve(name)).replaceAll(was, is));
    }
  }

  void replace(String name, String was, String is) throws IOException {
    String text = Files.readString(run.resolve(name));
    assertThat(text).contains(was);
    write(name, text.replace(was, is));
  }

  void write(String name, String text) throws IOException {
    Files.writeString(run.resolve(name), text);
    renewChecksums();
  }

  /**
   * Makes all else agree with an edit of one file: the digests in the record, the files that follow
   * from the evidence, and the checksums.
   */
  public void coverUp(String edited, Path archive) throws IOException {
    try {
      renewChecksums();
      if (!edited.equals(RunRecord.FILE)) {
        renewDigests(archive);
      }
      RunUnderAudit audit = new RunUnderAudit(WORKSPACE, run.toString(), archive.toString());
      RunRecord record = Run.recordIn(audit.folder()).orElseThrow();
      Evidence evidence = Run.evidenceIn(audit.folder()).orElseThrow();
      Map<String, byte[]> files =
          Listings.of(audit.pose(record, audit.archive(record), evidence).outcome(evidence));
      for (String name : files.containsKey(edited) ? Set.<String>of() : files.keySet()) {
        Files.write(run.resolve(name), files.get(name));
      }
    } catch (RuntimeException beyondRepair) {
      // The edit left something unreadable, which is for verify to report.
    }
    renewChecksums();
  }

  private void renewDigests(Path archive) throws IOException {
    String text = Files.readString(run.resolve(RunRecord.FILE));
    JsonNode record = json(RunRecord.FILE);
    for (JsonNode input : record.get("inputs")) {
      text =
          text.replace(
              input.get("sha256").asText(),
              Sha256.of(Files.readAllBytes(run.resolve(input.get("copy").asText()))));
    }
    write(
        RunRecord.FILE,
        text.replace(
            record.at("/archive/digest").asText(), WORKSPACE.archive(archive.toString()).digest()));
  }

  private void renewChecksums() throws IOException {
    Path list = run.resolve(Checksums.FILE);
    Map<String, byte[]> files = new HashMap<>();
    for (String listed : Checksums.decode(Files.readAllBytes(list)).orElseThrow().keySet()) {
      files.put(listed, Files.readAllBytes(run.resolve(listed)));
    }
    Files.write(list, Checksums.encode(files));
  }
}
