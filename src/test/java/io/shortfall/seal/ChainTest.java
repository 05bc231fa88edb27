package io.shortfall.seal;

import static io.shortfall.seal.Nights.KEY;
import static io.shortfall.seal.Nights.NIGHTLY;
import static io.shortfall.seal.Nights.VERIFY;
import static io.shortfall.seal.Nights.name;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.FolderInfo;
import io.shortfall.api.SealInfo;
import io.shortfall.cli.Desk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What befalls a chain of five nights, by an insider's hand or in the firm's own course. */
class ChainTest {
  private static final String OTHER_KEY = " --key @other/private.pem";

  private Nights nights;
  private Desk desk;

  @BeforeEach
  void sealFive(@TempDir Path folder) throws IOException {
    nights = Nights.chain(folder, 5);
    desk = nights.desk();
  }

  @Test
  void aSoundChainIsListedInOrderAndLeftAsItWas() throws IOException {
    Map<String, String> before = desk.snapshot();
    FolderInfo chain = nights.verify("");
    assertThat(chain.trusted()).isTrue();
    assertThat(chain.seals()).extracting(SealInfo::name).isSorted().hasSize(5);
    assertThat(chain.seals().get(4).after()).containsExactly("2027-01-04");
    assertThat(desk.succeeds("verify @out").out()).contains("Anyone could have made");
    assertThat(desk.snapshot()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aNightThatIsRemovedIsNamedAndNoOtherIsBlamed(int day) throws IOException {
    nights.remove(name(day));
    desk.exits(4, VERIFY, "1 fault:", name(day) + " is missing");
    desk.exits(4, "verify @out --quick", name(day) + " is missing");
  }

  @Test
  void theNewestNightIsMissedOnlyByItsDigest() throws IOException {
    String newest = nights.verify("").seals().get(4).digest();
    nights.verify("--expect " + newest);
    nights.remove(name(5));
    nights.verify("");
    desk.exits(4, VERIFY + " --expect " + newest, newest, "removed or replaced");
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "2, 4", "4, 5"})
  void nightsThatAreSwappedAreBothNamed(int one, int other) throws IOException {
    nights.move(name(one), "aside");
    nights.move(name(other), name(one));
    nights.move("aside", name(other));
    desk.exits(
        4, VERIFY, "2 faults:", name(one) + " was sealed as", name(other) + " was sealed as");
    desk.exits(4, VERIFY.replace("out", name(one)), "holds another night");
  }

  @ParameterizedTest
  @CsvSource({
    "unsealed, /SEAL is missing",
    "copy, ' was sealed as 2027-01-03'",
    "--key @other/private.pem --after @out/2027-01-05, /SEAL.sig is by another key",
    "--key @firm/private.pem, ' is not in the chain'",
    "--key @firm/private.pem --after @out/2027-01-02, ' is not in the chain'",
    "--key @firm/private.pem --after @out/2027-01-04, ' is not in the chain'"
  })
  void aNightThatIsAddedIsNamed(String how, String says) throws IOException {
    switch (how) {
      case "unsealed" -> nights.write(9, "Slipped in");
      case "copy" -> nights.copy(name(3), name(9));
      default -> nights.add(9, " " + how);
    }
    desk.exits(4, VERIFY, "1 fault:", name(9) + says);
  }

  @ParameterizedTest
  @ValueSource(strings = {OTHER_KEY, KEY})
  void aNightThatIsReplacedIsFoundWhoeverSealedIt(String key) throws IOException {
    nights.remove(name(3));
    nights.add(3, key + " --after @" + name(2));
    desk.exits(4, VERIFY, name(3) + " was replaced");
    desk.exits(4, "verify @out", name(3) + " was replaced");
  }

  @Test
  void everyFaultIsListed() throws IOException {
    nights.write(1, "Edited");
    nights.remove(name(2));
    desk.write(name(4) + "/.hidden/note", "Added");
    nights.remove(name(5) + "/report.html");
    nights.write(9, "Slipped in");
    desk.exits(
        4,
        VERIFY,
        "5 faults:",
        name(1) + "/report.html is not the file",
        name(2) + " is missing",
        ".hidden/note is not in the seal",
        name(5) + "/report.html is in the seal, but is missing",
        name(9) + "/SEAL is missing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", NIGHTLY, " --after @out/2027-01-02"})
  void aCorrectionIsToldAsOneAndTheNextNightFixesIt(String after) throws IOException {
    nights.copy(name(3), "before");
    String first = nights.seal(3, KEY).digest();
    nights.write(3, "With the late trade");
    desk.exits(4, "seal @" + name(3) + KEY + after, "report.html", "--correction");
    SealInfo second = nights.seal(3, KEY + after + " --correction=Late");
    assertThat(second.replaces()).containsExactly(first);
    assertThat(nights.seal(3, KEY + after + " --correction=Late")).isEqualTo(second);
    assertThat(desk.read(name(3) + "/superseded-seals/" + first))
        .isEqualTo(desk.read("before/SEAL"));
    assertThat(desk.succeeds(VERIFY + " --expect " + first).out()).contains("corrected: Late");

    nights.add(6, KEY + " --after @" + name(5));
    nights.add(7, KEY + NIGHTLY);
    assertThat(nights.verify("").seals()).hasSize(7);
    nights.remove(name(3));
    nights.move("before", name(3));
    desk.exits(4, VERIFY, name(3) + " was replaced");
  }

  @ParameterizedTest
  @CsvSource({"3, true", "3, false", "5, true", "1, true"})
  void aNightThatIsDoneAfreshNeedsAReason(int day, boolean oldIsKept) throws IOException {
    nights.move(name(day), oldIsKept ? name(day) + ".old" : "gone");
    nights.write(day, "Done again");
    desk.exits(2, "seal @" + name(day) + KEY + NIGHTLY, "was sealed before", "--correction");
    nights.seal(day, KEY + NIGHTLY + " --correction=Afresh");
    nights.add(6, KEY + NIGHTLY);
    assertThat(nights.verify("").superseded()).hasSize(oldIsKept ? 1 : 0);
    if (oldIsKept) {
      nights.move(name(day) + ".old", name(9));
      desk.exits(4, VERIFY, name(9) + " was sealed as");
    }
  }

  @Test
  void aNightThatIsMadeUpLateJoinsAtTheEnd() throws IOException {
    nights.add(7, KEY + NIGHTLY);
    assertThat(nights.add(6, KEY + NIGHTLY).after()).containsExactly("2027-01-07");
    assertThat(nights.add(8, KEY + NIGHTLY + " --retire 2027-01-0[1-6]").after())
        .containsExactly("2027-01-07");
    nights.remove(name(6));
    nights.verify("");
    nights.verify("--since 2027-01-07");
  }

  @Test
  void theNextNightNeitherTakesInABranchNorHidesACut() throws IOException {
    String fifth = nights.seal(5, KEY).digest();
    nights.add(9, KEY);
    nights.remove(name(5));
    String sixth = nights.add(6, KEY + NIGHTLY).digest();
    desk.exits(
        4,
        VERIFY + " --expect " + fifth + " --expect " + sixth,
        "2 faults:",
        name(9) + " is not in",
        fifth);
    nights.move(name(6), "last");
    nights.remove("out");
    nights.move("last", "out");
    desk.exits(4, VERIFY + " --expect " + sixth, "was sealed as");
  }

  @Test
  void aCopyThatIsSealedAsAnotherNightDoesNotReplaceItsOriginal() throws IOException {
    nights.copy(name(5), name(6));
    desk.exits(2, "seal @" + name(6) + KEY, "already sealed, as 2027-01-05");
    assertThat(nights.seal(6, KEY + NIGHTLY + " --correction=Copied").replaces()).isEmpty();
    assertThat(nights.verify("").seals()).hasSize(6);
  }

  @Test
  void aGapIsMendedAsTheMessageSays() throws IOException {
    desk.write(name(2) + "/SEAL", "Damaged");
    desk.exits(4, "seal @" + name(2) + KEY, "--correction");
    nights.seal(2, KEY + " --correction=Damaged");
    nights.remove(name(4));
    desk.exits(4, VERIFY, "1 fault:", "newest night again with --retire 2027-01-04");
    nights.seal(5, KEY + " --retire 2027-01-04");
    assertThat(nights.verify("").seals()).hasSize(4);
  }

  @Test
  void aNightThatIsCorrectedTwiceKeepsBothSealsAndCannotBeRolledBackOnceRetired()
      throws IOException {
    String first = nights.seal(2, KEY).digest();
    for (String version : List.of("first", "second")) {
      nights.move(name(2), name(2) + ".old");
      nights.add(2, KEY + NIGHTLY + " --correction=" + version);
      nights.move(name(2) + ".old", version);
    }
    nights.verify("--expect " + first);
    nights.add(6, KEY + NIGHTLY + " --retire 2027-01-0[12]");
    nights.verify("");
    nights.remove(name(2));
    nights.move("second", name(2));
    desk.exits(4, VERIFY, name(2) + " was replaced by the version from before");
  }

  @Test
  void aBranchIsMendedAsTheMessageSays() throws IOException {
    nights.add(6, KEY + " --after @" + name(3));
    desk.exits(4, VERIFY, "--correction and --after '" + desk.path("out/*") + "'");
    nights.seal(6, KEY + " --correction=Relinked --after @out/*");
    assertThat(nights.verify("").seals()).hasSize(6);
  }

  @Test
  void retiredNightsMayGoAndNoOthers() throws IOException {
    desk.exits(2, "seal @" + name(1) + KEY + " --retire 2027-01-02", "only a later night");
    nights.remove(name(1));
    nights.seal(5, KEY + " --retire 2027-01-0[12]");
    String digest = nights.seal(5, KEY + " --retire 2027-01-0[12]").digest();
    assertThat(nights.verify("").retired()).containsExactly("2027-01-01");
    nights.remove(name(2));
    assertThat(desk.succeeds(VERIFY).out())
        .contains("retired", "2 nights", digest)
        .doesNotContain("corrected");
    nights.move(name(3), "aside");
    desk.exits(4, VERIFY, "1 fault:", name(3) + " is missing");

    nights.add(6, KEY + NIGHTLY + " --retire 2027-01-0[35]");
    nights.remove(name(5));
    assertThat(nights.verify("").seals())
        .extracting(SealInfo::name)
        .containsExactly("2027-01-04", "2027-01-06");
    nights.remove(name(4));
    desk.exits(4, VERIFY, name(4) + " is missing");
  }

  @Test
  void anInsiderCannotRetireANight() throws IOException {
    nights.write(6, "Slipped in");
    desk.exits(
        2, "seal @" + name(6) + OTHER_KEY + NIGHTLY + " --retire 2027-01-01", "new to the chain");
    nights.seal(6, OTHER_KEY + NIGHTLY);
    nights.seal(6, OTHER_KEY + " --retire 2027-01-01");
    nights.remove(name(1));
    desk.exits(4, VERIFY, name(1) + " is missing");
    nights.write(7, "The next night");
    desk.exits(0, "seal @" + name(7) + KEY + NIGHTLY, "another key sealed 2027-01-06");
    assertThat(nights.seal(7, KEY).after()).containsExactly("2027-01-05");
  }

  @Test
  void anAuditorMayHaveOnlyTheLaterNights() throws IOException {
    nights.remove(name(1));
    nights.remove(name(2));
    assertThat(nights.verify("--since 2027-01-03").seals()).hasSize(3);
    desk.exits(4, VERIFY + " --since 2027-01-02", name(2) + " is missing");
  }

  @Test
  void aKeyThatWasGivenUpCanAddAndCorrectNothing() throws IOException {
    String both = "--public-key @other/public.pem";
    nights.add(6, OTHER_KEY + NIGHTLY);
    nights.add(7, OTHER_KEY + NIGHTLY);
    desk.exits(4, VERIFY, name(6) + "/SEAL.sig is by another key");
    nights.write(1, "Corrected with the new key");
    nights.seal(1, OTHER_KEY + " --correction=Honest");
    assertThat(nights.verify(both).seals()).hasSize(7);

    nights.add(9, KEY + " --after @" + name(7));
    desk.exits(4, VERIFY + " " + both, name(9) + "/SEAL is by the key", "given up");
    nights.remove(name(9));
    nights.seal(5, KEY + " --correction=Stolen");
    nights.write(3, "Forged");
    nights.seal(3, KEY + " --correction=Stolen");
    nights.add(8, OTHER_KEY + NIGHTLY);
    desk.exits(
        4, VERIFY + " " + both, name(3) + "/SEAL is by the key", name(5) + "/SEAL is by the key");
  }

  /** Whatever the firm does in whatever order, the chain holds, and no night can go unmissed. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void anyCourseOfNightsCorrectionsAndRetirementsHolds(int seed) throws IOException {
    Random random = new Random(seed);
    List<Integer> kept = new ArrayList<>(List.of(1, 2, 3, 4, 5));
    List<Integer> days = new ArrayList<>(IntStream.rangeClosed(6, 15).boxed().toList());
    Collections.shuffle(days, random);
    for (int day : days) {
      Integer earlier = kept.get(random.nextInt(kept.size()));
      int event = random.nextInt(earlier < day ? 3 : 1);
      if (event == 0) {
        nights.write(earlier, "Corrected before day " + day);
        nights.seal(
            earlier, KEY + " --correction=For" + day + (random.nextBoolean() ? NIGHTLY : ""));
      }
      nights.add(day, KEY + NIGHTLY + (event == 1 ? " --retire " + name(earlier) : ""));
      if (event == 1) {
        nights.remove(name(earlier));
        kept.remove(earlier);
      }
      kept.add(day);
      assertThat(nights.verify("").seals()).hasSameSizeAs(kept);
    }
    nights.add(20, KEY + NIGHTLY);
    for (int day : kept) {
      String since = " --since " + name(day) + "/";
      nights.verify(since);
      nights.move(name(day), "aside");
      desk.exits(4, VERIFY, name(day) + " is missing");
      desk.exits(4, VERIFY + since, name(day) + " is missing");
      nights.move("aside", name(day));
    }
  }
}
