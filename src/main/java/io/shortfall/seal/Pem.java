package io.shortfall.seal;

import static io.shortfall.api.ShortfallException.badInput;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.shortfall.archive.Storage;
import io.shortfall.run.Workspace;
import io.shortfall.text.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** The text form of keys (RFC 7468). No message here may quote a file's contents. */
public final class Pem {
  static final String PRIVATE = "PRIVATE KEY";
  static final String PUBLIC = "PUBLIC KEY";

  /** How every Ed25519 private key in PKCS #8 starts, in Base64. */
  private static final String START_OF_PRIVATE = "MC4CAQAwBQYDK2Vw";

  private static final int MOST_BYTES = 1 << 16;

  private Pem() {}

  /** Refuses a key that was typed in place of its name, before a message can repeat it. */
  public static void refuseKeyAsName(String option, String name) {
    if (name.contains("-----BEGIN " + PRIVATE) || name.contains(START_OF_PRIVATE)) {
      throw badInput(
          option
              + " was given a private key itself, where its name belongs. Others may have seen the command line, so make a new key, and keep it in a file or a credential provider");
    }
  }

  /** Returns the text of the file that an option names; none, if it is far too long for keys. */
  static String read(Workspace workspace, String option, String file) {
    refuseKeyAsName(option, file);
    Source source = workspace.source(file);
    try (InputStream in = source.open()) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      // Windows' shells save redirected output as UTF-16, which is ASCII with zeros between.
      return bytes.length > MOST_BYTES ? "" : new String(bytes, ISO_8859_1).replace("\0", "");
    } catch (IOException e) {
      throw Storage.failure("read", workspace.path(file), e);
    }
  }

  /** Returns the DER of each block with this label. */
  static List<byte[]> blocks(String text, String label) {
    return Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END " + label + "-----")
        .matcher(text)
        .results()
        .map(block -> decode(block.group(1)))
        .toList();
  }

  /** Returns no bytes for what is not Base64, since no key has none. */
  static byte[] decode(String base64) {
    try {
      return Base64.getDecoder().decode(base64.replaceAll("\\s", ""));
    } catch (IllegalArgumentException e) {
      return new byte[0];
    }
  }

  /** An Ed25519 key fits one line. */
  static String text(String label, byte[] der) {
    return "-----BEGIN %s-----\n%s\n-----END %s-----\n"
        .formatted(label, Base64.getEncoder().encodeToString(der), label);
  }
}
