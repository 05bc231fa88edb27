package io.shortfall.archive;

import static io.shortfall.archive.TestArchives.CONF;
import static io.shortfall.archive.TestArchives.path;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.shortfall.api.ShortfallException;
import io.shortfall.api.ShortfallException.Kind;
import io.shortfall.scenario.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest {
  private static final List<String> FILES =
      List.of(Manifest.FILE, "part-00000.avro", "part-00001.avro", "part-00002.avro");

  @TempDir Path folder;
  private Archive archive;

  @BeforeEach
  void write() {
    archive = TestArchives.write(folder, TestArchives.rows(120, 2, true), 3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyKindOfDamageToEveryFileIsNamed(boolean withCrcFiles) throws IOException {
    if (withCrcFiles) {
      for (String name : FILES) {
        byte[] bytes = Files.readAllBytes(folder.resolve(name));
        Storage.write(FileSystem.getLocal(CONF), path(folder.resolve(name)), bytes);
        assertThat(folder.resolve("." + name + ".crc")).exists();
      }
      assertThat(TestArchives.faults(archive)).isEmpty();
    }
    for (String name : FILES) {
      Path file = folder.resolve(name);
      byte[] intact = Files.readAllBytes(file);
      int blockBoundary = (int) archive.manifest().parts().get(0).segmentBytes()[0];
      int inside = name.equals("part-00000.avro") ? blockBoundary : intact.length / 2;
      for (int length : new int[] {0, inside, intact.length - 1, intact.length + 1}) {
        Files.write(file, Arrays.copyOf(intact, length));
        assertNoticed(name);
      }
      Files.write(file, flipped(intact, intact.length / 2));
      assertNoticed(name);
      Files.copy(
          folder.resolve(FILES.get(name.equals(FILES.get(1)) ? 2 : 1)), file, REPLACE_EXISTING);
      assertNoticed(name);
      Files.delete(file);
      assertNoticed(name);
      Files.write(file, intact);
    }
    assertThat(TestArchives.faults(archive)).isEmpty();
  }

  @Test
  void aFlipInAnyByteOfAPartIsDamageAndNeverACrash() throws IOException {
    Path file = folder.resolve("part-00001.avro");
    byte[] intact = Files.readAllBytes(file);
    for (int at = 0; at < intact.length; at++) {
      Files.write(file, flipped(intact, at));
      assertDamaged(() -> TestArchives.readAll(archive), "part-00001.avro");
    }
  }

  @Test
  void aFlipInAnyByteOfTheManifestIsDamage() throws IOException {
    byte[] intact = Files.readAllBytes(folder.resolve(Manifest.FILE));
    for (int at = 0; at < intact.length; at++) {
      byte[] bytes = flipped(intact, at);
      assertDamaged(() -> Manifest.decode(bytes, Manifest.FILE), Manifest.FILE);
    }
  }

  @Test
  void damageOutranksWhatTheGarbageMadeAConsumerThrow() throws IOException {
    Runnable failing =
        () ->
            archive.read(
                0,
                1,
                block -> {
                  throw new ArithmeticException("upset");
                });
    assertThatThrownBy(failing::run).hasMessage("upset");
    Path file = folder.resolve("part-00000.avro");
    Files.write(file, flipped(Files.readAllBytes(file), 900));
    assertDamaged(failing, "part-00000.avro");
  }

  @Test
  void aStrayPartIsAFaultButANoteIsNot() throws IOException {
    Files.writeString(folder.resolve("README"), "kept for the auditors");
    assertThat(TestArchives.faults(archive)).isEmpty();
    Files.copy(folder.resolve("part-00000.avro"), folder.resolve("part-00003.avro"));
    assertNoticed("part-00003.avro");
  }

  @Test
  void verifyListsEveryFault() throws IOException {
    Files.delete(folder.resolve("part-00000.avro"));
    Path file = folder.resolve("part-00002.avro");
    Files.write(file, flipped(Files.readAllBytes(file), 400));
    assertThat(TestArchives.faults(archive))
        .satisfiesExactly(
            fault -> assertThat(fault).contains("part-00000.avro", "missing"),
            fault -> assertThat(fault).contains("part-00002.avro", "checksum"));
  }

  @Test
  void verifyFindsAFigureThatWasEditedAndSealedAgain() throws IOException {
    Manifest honest = archive.manifest();
    Summary summary = honest.summary();
    summary.means()[1] = Math.nextUp(summary.means()[1]);
    Files.write(folder.resolve(Manifest.FILE), honest.encode());
    assertThat(TestArchives.faults(Archive.open(CONF, path(folder))))
        .singleElement()
        .asString()
        .contains("summary");
  }

  @Test
  void aNewerFormatHasItsOwnMessage() throws IOException {
    Manifest old = archive.manifest();
    Manifest newer = new Manifest(2, old.created(), old.summary(), old.origin(), old.parts());
    Files.write(folder.resolve(Manifest.FILE), newer.encode());
    ShortfallException refusal =
        catchThrowableOfType(ShortfallException.class, () -> Archive.open(CONF, path(folder)));
    assertThat(refusal).hasMessageContaining("too new").hasMessageNotContaining("damaged");
    assertThat(refusal.kind()).isEqualTo(Kind.BAD_INPUT);
  }

  private void assertNoticed(String name) {
    assertDamaged(() -> TestArchives.readAll(Archive.open(CONF, path(folder))), name);
    if (!name.equals(Manifest.FILE)) {
      assertThat(TestArchives.faults(archive)).singleElement().asString().contains(name);
    }
  }

  private static void assertDamaged(Runnable read, String name) {
    ShortfallException fault = catchThrowableOfType(ShortfallException.class, read::run);
    assertThat(fault).hasMessageContaining(name);
    assertThat(fault.kind()).isEqualTo(Kind.DAMAGED);
  }

  private static byte[] flipped(byte[] intact, int at) {
    byte[] bytes = intact.clone();
    bytes[at] ^= (byte) (1 << (at % 8));
    return bytes;
  }
}
