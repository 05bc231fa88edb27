package io.shortfall.seal;

import static io.shortfall.api.ShortfallException.badInput;

import com.google.common.base.Throwables;
import io.shortfall.api.ShortfallException;
import io.shortfall.archive.Storage;
import io.shortfall.run.Workspace;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.interfaces.EdECPrivateKey;
import java.security.spec.NamedParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsAction;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * An Ed25519 private key. It lives only in the driver, which runs no job to seal, and it has no
 * form as text but {@link #pem}. No failure keeps its cause, whose message might hold key bytes.
 */
final class SigningKey {
  static final String ALGORITHM = "Ed25519";
  static final int SIGNATURE_BYTES = 64;

  private static final String PROVIDERS = "hadoop.security.credential.provider.path";

  private final KeyPair pair;

  private SigningKey(KeyPair pair) {
    this.pair = pair;
  }

  static SigningKey generate() {
    return drawn(new SecureRandom());
  }

  static SigningKey fromFile(Workspace workspace, String file) {
    SigningKey key = parse(Pem.read(workspace, "--key", file), file);
    Path path = workspace.path(file);
    try {
      FsPermission rights =
          Storage.fileSystem(workspace.conf(), path).getFileStatus(path).getPermission();
      if (rights.getOtherAction().implies(FsAction.READ)) {
        workspace
            .listener()
            .warn("every user may read " + file + ", and so could forge a seal; chmod it to 600");
      }
    } catch (IOException | RuntimeException e) {
      // Not every file system tells its permissions.
    }
    return key;
  }

  /**
   * Unlike {@code Configuration.getPassword}, this never falls back on a setting, which jobs copy.
   */
  static SigningKey fromProvider(Configuration conf, String alias) {
    Pem.refuseKeyAsName("--key-alias", alias);
    String providers = conf.getTrimmed(PROVIDERS, "");
    if (providers.isEmpty()) {
      throw badInput(
          "--key-alias needs a credential provider: give -D "
              + PROVIDERS
              + "=URI before the command");
    }
    try {
      char[] secret = conf.getPasswordFromCredentialProviders(alias);
      if (secret == null) {
        throw badInput(
            providers + " has no alias " + alias + "; add it with hadoop credential create");
      }
      return parse(new String(secret), "the alias " + alias);
    } catch (IOException e) {
      throw ShortfallException.environment(
          "cannot read the credential provider "
              + providers
              + ": "
              + Storage.firstLine(Throwables.getRootCause(e).getMessage()),
          null);
    }
  }

  /** Takes PEM, or its middle line alone, since {@code hadoop credential} asks for one line. */
  private static SigningKey parse(String text, String name) {
    if (text.contains("ENCRYPTED")) {
      throw badInput(
          name
              + " is encrypted, and a nightly run has nobody to type a passphrase. Keep the key in a credential provider, and use --key-alias");
    }
    if (text.contains(Pem.PUBLIC) && !text.contains(Pem.PRIVATE)) {
      throw badInput(name + " holds a public key, which only verifies. Seal with the private one");
    }
    List<byte[]> blocks = Pem.blocks(text, Pem.PRIVATE);
    try {
      byte[] der = blocks.size() == 1 ? blocks.get(0) : Pem.decode(text);
      EdECPrivateKey key = (EdECPrivateKey) factory().generatePrivate(new PKCS8EncodedKeySpec(der));
      return withPublicKey(key.getBytes().orElseThrow());
    } catch (GeneralSecurityException e) {
      throw badInput(
          name
              + " is not one Ed25519 private key in PEM. Make one with keygen, or with openssl genpkey -algorithm ed25519");
    }
  }

  /**
   * The JDK derives a public key only as it generates a pair. A private key is 32 random bytes (RFC
   * 8032), so a generator that is handed those very bytes gives the key's own pair.
   */
  private static SigningKey withPublicKey(byte[] secret) {
    SigningKey key = drawn(new Replayed(secret));
    if (!Arrays.equals(((EdECPrivateKey) key.pair.getPrivate()).getBytes().orElseThrow(), secret)) {
      throw unsupported();
    }
    return key;
  }

  private static SigningKey drawn(SecureRandom random) {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance(ALGORITHM);
      generator.initialize(NamedParameterSpec.ED25519, random);
      return new SigningKey(generator.generateKeyPair());
    } catch (GeneralSecurityException e) {
      throw unsupported();
    }
  }

  static KeyFactory factory() {
    try {
      return KeyFactory.getInstance(ALGORITHM);
    } catch (NoSuchAlgorithmException e) {
      throw unsupported();
    }
  }

  private static ShortfallException unsupported() {
    return ShortfallException.environment(
        "this Java's security providers do not offer Ed25519 as OpenJDK's do; use a runtime with the module jdk.crypto.ec",
        null);
  }

  VerifyingKey verifyingKey() {
    return VerifyingKey.of(pair.getPublic().getEncoded());
  }

  String pem() {
    return Pem.text(Pem.PRIVATE, pair.getPrivate().getEncoded());
  }

  byte[] sign(byte[] message) {
    try {
      Signature signature = Signature.getInstance(ALGORITHM);
      signature.initSign(pair.getPrivate());
      signature.update(message);
      return signature.sign();
    } catch (GeneralSecurityException e) {
      throw unsupported();
    }
  }

  private static final class Replayed extends SecureRandom {
    private static final long serialVersionUID = 1;

    private final transient byte[] secret;

    Replayed(byte[] secret) {
      this.secret = secret;
    }

    @Override
    public void nextBytes(byte[] bytes) {
      System.arraycopy(secret, 0, bytes, 0, Math.min(secret.length, bytes.length));
    }
  }
}
