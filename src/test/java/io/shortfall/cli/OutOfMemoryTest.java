package io.shortfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutOfMemoryTest {
  @Test
  void aDriverThatReallyRunsOutSaysSoInOneLine(@TempDir Path folder) throws Exception {
    Desk desk = new Desk(folder);
    desk.write("model.yaml", "# " + "x".repeat(30_000_000));

    OtherJvm.Ended driver =
        OtherJvm.run(
            List.of(),
            "-Xmx24m",
            "-Dshortfall.home=" + folder,
            Main.class.getName(),
            "generate",
            "--model=" + desk.path("model.yaml"),
            "--scenarios=10",
            "--out=" + desk.path("out"));

    assertThat(driver.exit()).isEqualTo(1);
    assertThat(driver.output().strip())
        .matches("error: out of memory with a heap of \\d+ MB: .* SHORTFALL_OPTS=-Xmx1g");
  }

  @ParameterizedTest
  @CsvSource({
    "optimize @a --engine=direct --mandate=@big, is over 64 MB",
    "risk @a --engine=direct --weights=@big, is over 64 MB",
    "generate --scenarios=10 --model=@big, is over the limit of 128 MB"
  })
  void aFileOverItsLimitIsRefusedUnread(String line, String refusal, @TempDir Path folder)
      throws Exception {
    new Desk(folder).archive(20);
    try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve("big").toFile(), "rw")) {
      sparse.setLength(200 << 20);
    }
    String arguments = "-Xmx128m " + Main.class.getName() + " " + line + " --out=@out";
    OtherJvm.Ended driver =
        OtherJvm.run(List.of(), arguments.replace("@", folder + "/").split(" ", -1));
    assertThat(driver.output()).contains("big " + refusal);
    assertThat(driver.exit()).isEqualTo(2);
  }
}
