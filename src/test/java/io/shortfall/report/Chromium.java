package io.shortfall.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.security.auth.module.UnixSystem;
import io.shortfall.TestJson;
import io.shortfall.cluster.Child;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The headless browser on the PATH. */
record Chromium(Path program) {
  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--allow-file-access-from-files",
          "--dump-dom");

  /** Without a browser the test is skipped at a desk, and fails in CI. */
  static Chromium find() {
    Optional<Path> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    String missing = "Chromium is not on the PATH, so the report cannot be opened in a browser";
    if (!System.getenv().getOrDefault("CI", "").isEmpty()) {
      assertThat(found).as(missing).isPresent();
    } else if (found.isEmpty()) {
      System.err.println(missing);
    }
    assumeTrue(found.isPresent(), missing);
    return new Chromium(found.orElseThrow());
  }

  /** Puts a page with a script beside a report, and returns what that script saw there. */
  <T> T read(Path folder, String reader, Class<T> type) throws IOException, InterruptedException {
    try (InputStream page = Chromium.class.getResourceAsStream(reader)) {
      Files.copy(page, folder.resolve(reader));
    }
    Matcher found =
        Pattern.compile("<pre id=\"seen\">([^<]+)").matcher(open(folder.resolve(reader)));
    assertThat(found.find()).as("the reader's script ran to its end").isTrue();
    return TestJson.read(URLDecoder.decode(found.group(1), UTF_8).getBytes(UTF_8), type);
  }

  /** Returns a page's document once it has loaded. */
  private String open(Path page) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(FLAGS);
    command.add("--user-data-dir=" + page.resolveSibling("profile"));
    if (new UnixSystem().getUid() == 0) {
      // Chromium refuses to start as root with its sandbox on.
      command.add("--no-sandbox");
    }
    command.add(page.toUri().toString());
    try (Child browser = Child.start(command, Map.of())) {
      return browser.succeeds().out();
    }
  }
}
