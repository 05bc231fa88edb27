package io.shortfall.engine;

import static io.shortfall.archive.TestArchives.CONF;
import static io.shortfall.archive.TestArchives.path;
import static io.shortfall.archive.TestArchives.readAll;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shortfall.api.Listener;
import io.shortfall.archive.Archive;
import io.shortfall.archive.TestArchives;
import io.shortfall.model.ModelFile;
import io.shortfall.model.Models;
import io.shortfall.scenario.Block;
import io.shortfall.scenario.Model;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratorTest {
  private static final Model MODEL =
      Models.parse(
          """
          distribution: normal
          assets: [Stocks, "${user.name}"]
          mean: [0.01, 0.004]
          covariance: [[0.0032, 0.0002], [0.0002, 0.0005]]
          """);

  @TempDir Path folder;

  @Test
  void theScenariosAreTheSamplersWhateverTheParts() {
    Archive one = generate(2001, 7, 1, "one");
    Archive three = generate(2001, 7, 3, "three, [x]* ${user.name}");

    assertThat(TestArchives.faults(three)).isEmpty();
    assertThat(Path.of(three.path().toUri()).toFile().list())
        .containsExactlyInAnyOrder(
            "manifest.json", "part-00000.avro", "part-00001.avro", "part-00002.avro");
    assertThat(readAll(three)).isEqualTo(readAll(one));
    assertThat(three.summary().means()).isEqualTo(one.summary().means());
    assertThat(three.summary().assets()).containsExactly("Stocks", "${user.name}");
    Block last = new Block(2, 1);
    MODEL.sampler(7).draw(2000, 1, last);
    assertThat(readAll(three).get(2000).returns())
        .containsExactly(last.returns()[0][0], last.returns()[1][0]);
  }

  @Test
  void aRepeatReturnsTheArchiveAndAnotherRequestIsRefused() {
    String digest = generate(100, 7, 0, "a").digest();

    assertThat(generate(100, 7, 0, "a").digest()).isEqualTo(digest);
    assertThatThrownBy(() -> generate(100, 8, 0, "a")).hasMessageContaining("never overwritten");
    assertThatThrownBy(() -> generate(101, 7, 0, "a")).hasMessageContaining("never overwritten");
    assertThatThrownBy(() -> generate(100, 7, 2, "a")).hasMessageContaining("never overwritten");
  }

  @Test
  void anImpossibleSizeIsRefusedAtOnce() {
    assertThatThrownBy(() -> generate(0, 7, 0, "a")).hasMessageContaining("--scenarios");
    assertThatThrownBy(() -> generate(1L << 60, 7, 0, "a")).hasMessageContaining("GB free");
    assertThat(folder).isEmptyDirectory();
  }

  private Archive generate(long count, long seed, int parts, String name) {
    return Generator.generate(
        CONF,
        Listener.SILENT,
        new ModelFile(MODEL, List.of()),
        count,
        seed,
        parts,
        path(folder.resolve(name)));
  }
}
