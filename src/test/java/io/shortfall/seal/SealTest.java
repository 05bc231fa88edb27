package io.shortfall.seal;

import static io.shortfall.seal.Nights.KEY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.FolderInfo;
import io.shortfall.api.Listener;
import io.shortfall.api.SealInfo;
import io.shortfall.archive.Sha256;
import io.shortfall.archive.TestArchives;
import io.shortfall.cli.Desk;
import io.shortfall.run.Workspace;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.alias.CredentialProvider;
import org.apache.hadoop.security.alias.CredentialProviderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One folder's seal, and its keys. */
class SealTest {
  private static final Path FIXTURES = Path.of("src/test/resources/io/shortfall");
  private static final String SEAL = "seal @n" + KEY;
  private static final String VERIFY = "verify @n --public-key @firm/public.pem";

  private Nights nights;
  private Desk desk;

  @BeforeEach
  void makeANight(@TempDir Path folder) throws IOException {
    nights = Nights.chain(folder, 0);
    desk = nights.desk();
    desk.succeeds("generate --model conf/paper.yaml --scenarios 300 --parts 2 --out @n/scenarios");
    desk.succeeds("risk @n/scenarios --weights equal --engine direct --out @n/holdings");
  }

  @Test
  void aSealByAnotherKeyIsExit4AndSoIsNone() {
    desk.exits(4, VERIFY, "n/SEAL is missing");
    desk.succeeds("seal @n --key @other/private.pem");
    desk.exits(4, VERIFY, "n/SEAL.sig is by another key");
    desk.exits(2, SEAL, "already sealed, by another key");
  }

  @Test
  void sealingAndTheQuickFormReadNoScenario() throws IOException {
    Path part = desk.file("n/scenarios/part-00001.avro");
    byte[] sound = Files.readAllBytes(part);
    Files.write(part, new byte[sound.length]);
    desk.succeeds(SEAL);
    assertThat(desk.read("n/SEAL")).contains(Sha256.of(sound) + "  scenarios/part-00001.avro");
    assertThat(desk.succeeds(VERIFY + " --quick").out()).contains("only the lengths");
    desk.exits(4, VERIFY, "part-00001.avro is damaged");
    Files.write(part, Arrays.copyOf(sound, 100));
    desk.exits(4, VERIFY + " --quick", "part-00001.avro is damaged");
  }

  @Test
  void aRepeatChangesNothingAndADamagedRunIsNotSealed() throws IOException {
    String weights = desk.read("n/holdings/weights.csv");
    desk.write("n/holdings/weights.csv", "");
    desk.exits(4, SEAL, "is not sealed", "weights.csv");
    desk.write("n/holdings/weights.csv", weights);
    // A sealer that was killed leaves its signature, which is written first.
    desk.write("n/SEAL.sig", "half");
    String first = desk.succeeds(SEAL).out();
    Map<String, String> sealed = desk.snapshot();
    assertThat(desk.exits(0, SEAL, "already has this seal").out()).isEqualTo(first);
    assertThat(desk.snapshot()).isEqualTo(sealed);
  }

  @Test
  void aCopyIsCheckedAgainstItsOwnArchive() throws IOException {
    desk.succeeds(SEAL);
    nights.move("n", "copy");
    desk.write("copy/holdings/.result.json.crc", "as hadoop fs -get -crc leaves it");
    assertThat(desk.exits(0, VERIFY.replace("@n", "@copy"), "was sealed as n").out())
        .contains("1 archive, and the figures of 1 run");
    desk.exits(2, VERIFY.replace("@n", "@copy/holdings"), "sealed folder that it lies in");
  }

  @Test
  void onlyATrustedSealVouchesForARunWhoseArchiveIsGone() throws IOException {
    nights.move("n/scenarios", "vault");
    desk.succeeds(SEAL);
    assertThat(desk.exits(0, VERIFY, "not recomputed").out()).contains("0 of 1 run");
    desk.exits(2, "verify @n", "--archive");
    assertThat(desk.succeeds("verify @n --archive @vault").out()).contains("figures of 1 run");
  }

  @Test
  void oddNamesAreCoveredAndLeftoversMayBeDeleted() throws IOException {
    String leftover = "n/.journal-0123456789abcdef-0123456789abcdef";
    List<String> names =
        List.of("n/12:00 a%20b/# after: x", "n/ *[\\", "n/result.json", "n/x/SEAL");
    for (String name : names) {
      desk.write(name, name);
    }
    desk.write(leftover + "/entry", "");
    desk.exits(0, SEAL, "does not cover");
    nights.move(leftover, "aside");
    desk.succeeds(VERIFY);
    desk.succeeds("verify @n");
    nights.move("aside", leftover + "0");
    for (String name : names) {
      desk.write(name, "");
    }
    desk.exits(4, VERIFY, "5 faults");
    desk.write("m/two\nlines", "");
    desk.exits(2, "seal @m" + KEY, "line end");
  }

  @Test
  void aLinkInACircleOrAVastSealIsAFaultLikeAnyOther() throws IOException {
    desk.succeeds(SEAL);
    Files.createSymbolicLink(desk.file("n/holdings/loop"), Path.of(".."));
    desk.exits(4, VERIFY, "1 fault", "holdings/loop is not in the seal");
    try (RandomAccessFile seal = new RandomAccessFile(desk.path("n/SEAL"), "rw")) {
      seal.setLength(3L << 30);
    }
    desk.exits(4, VERIFY, "not the text of a seal");
  }

  @Test
  void aLaterFormatIsTooNewOnlyIfTheFirmSignedIt() throws IOException {
    String later = "# Shortfall seal, format 2\n";
    desk.write("n/SEAL", later);
    desk.exits(4, VERIFY, "too new", "altered");
    SigningKey key =
        SigningKey.fromFile(
            new Workspace(TestArchives.CONF, null, Listener.SILENT), desk.path("firm/private.pem"));
    Files.write(desk.file("n/SEAL.sig"), key.sign(later.getBytes(UTF_8)));
    desk.exits(2, VERIFY, "too new", "Upgrade");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      seal @n                                                   | either --key FILE or --key-alias
      seal @n --key @firm/public.pem                            | holds a public key
      seal @n --key @n/holdings/weights.csv                     | is not one Ed25519 private key
      seal @n --key @nowhere.pem                                | does not exist
      seal @n --key-alias seal                                  | needs a credential provider
      seal @firm --key @firm/private.pem                        | lies in the folder
      seal @nowhere --key @firm/private.pem                     | does not exist
      seal @n --key @firm/private.pem --after @other            | has no seal
      seal @n --key @firm/private.pem --after @n                | the folder itself
      seal @n --key @firm/private.pem --correction Why          | sealed before
      seal @n --key @firm/private.pem --retire 2019-*           | matches no night
      verify @n --public-key @firm/private.pem                  | holds a private key
      verify @n --public-key @n/holdings/weights.csv            | is not an Ed25519 public key
      verify @n --expect 12ab                                   | 64 hexadecimal digits
      verify @n --since 2027                                    | folder of sealed nights
      verify @firm                                              | neither an archive nor a run
      keygen --out @n                                           | already exists
      """)
  void badInputIsExit2AndChangesNothing(String line, String says) throws IOException {
    Map<String, String> before = desk.snapshot();
    assertThat(desk.exits(2, line, says).err()).doesNotContain(secret());
    assertThat(desk.snapshot()).isEqualTo(before);
  }

  @Test
  void aKeyIsNeverRepeatedAndIsKeptFromOthers() throws IOException {
    for (String line :
        List.of("seal @n ", "seal @n --key ", "seal @n --key-alias ", "verify @n --public-key ")) {
      assertThat(desk.run(line + secret() + " --verbose").err())
          .contains("a private key itself")
          .doesNotContain(secret());
    }
    Path key = desk.file("firm/private.pem");
    assertThat(Files.getPosixFilePermissions(key))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    String before = secret();
    desk.exits(0, "keygen --out @firm", "is kept");
    assertThat(secret()).isEqualTo(before);
    Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("rw-r--r--"));
    desk.exits(0, SEAL, "every user may read");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCredentialProviderHoldsThePemOrItsMiddleLine(boolean whole) throws IOException {
    Configuration conf = new Configuration();
    String uri = "localjceks://file" + desk.path("keys.jceks");
    conf.set(CredentialProviderFactory.CREDENTIAL_PROVIDER_PATH, uri);
    CredentialProvider provider = CredentialProviderFactory.getProviders(conf).get(0);
    provider.createCredentialEntry(
        "seal", (whole ? desk.read("firm/private.pem") : secret()).toCharArray());
    provider.flush();
    String line = "-D hadoop.security.credential.provider.path=" + uri + " seal @n --key-alias ";
    desk.exits(2, "-D typo=clear " + line + "typo", "has no alias typo");
    Desk.Ran ran = desk.succeeds(line + "seal");
    assertThat(ran.out() + ran.err() + desk.read("n/SEAL")).doesNotContain(secret());
    desk.succeeds(VERIFY);
  }

  /**
   * RFC 8032, section 7.1, test 1: a private key, its public key, and the signature of no bytes.
   */
  @Test
  void theKeyPairIsThatOfTheStandard() throws IOException {
    HexFormat hex = HexFormat.of();
    desk.write(
        "rfc.pem",
        Pem.text(
            Pem.PRIVATE,
            hex.parseHex(
                "302e020100300506032b657004220420"
                    + "9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60")));
    SigningKey key =
        SigningKey.fromFile(
            new Workspace(TestArchives.CONF, null, Listener.SILENT), desk.path("rfc.pem"));
    assertThat(hex.formatHex(Pem.decode(key.verifyingKey().base64())))
        .endsWith("d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a");
    assertThat(hex.formatHex(key.sign(new byte[0]))).startsWith("e5564300c360ac729086e2cc806e828a");
  }

  @Test
  void whatTheFirstReleaseStoredIsSealedAsItIs() throws IOException {
    nights.copy(FIXTURES.resolve("run/format-1").toAbsolutePath().toString(), "old");
    nights.copy(FIXTURES.resolve("archive/format-1").toAbsolutePath().toString(), "old/weighted");
    desk.succeeds("generate --model conf/paper.yaml --scenarios 40000 --parts 2 --out @drawn");
    Map<String, String> before = desk.snapshot();
    desk.succeeds("seal @old" + KEY);
    FolderInfo old =
        desk.succeeds(
                "verify @old --public-key @firm/public.pem --archive @drawn --engine direct --json")
            .json(FolderInfo.class);
    assertThat(List.of(old.archives(), old.runs())).containsExactly(2, 15);
    assertThat(old.notRecomputed()).isEmpty();
    assertThat(desk.snapshot()).containsAllEntriesOf(before).hasSize(before.size() + 2);
  }

  /** Seals of format 1, with each kind of line, on runs of format 3. Their private key is gone. */
  @Test
  void theStoredChainStillVerifies() throws IOException {
    Desk stored = new Desk(FIXTURES.resolve("seal/format-1"));
    FolderInfo chain =
        stored.succeeds("verify @nights --public-key @public.pem --json").json(FolderInfo.class);
    assertThat(chain.seals())
        .extracting(SealInfo::correction)
        .containsExactly("The limits came late", null);
    assertThat(chain.retired()).containsExactly("2027-01-04");
    assertThat(chain.runs()).isEqualTo(3);
    assertThat(chain.notRecomputed()).isEmpty();
    assertThat(stored.read("nights/2027-01-06/optimum/record.json")).contains("\"format\": 3,");
  }

  private String secret() throws IOException {
    return desk.read("firm/private.pem").lines().toList().get(1);
  }
}
