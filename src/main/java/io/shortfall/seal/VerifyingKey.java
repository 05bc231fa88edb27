package io.shortfall.seal;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.archive.Sha256;
import io.shortfall.run.Workspace;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/**
 * An Ed25519 public key.
 *
 * @param base64 its X.509 encoding, which is the middle line of its PEM file
 */
record VerifyingKey(String base64) {
  static VerifyingKey of(byte[] der) {
    return new VerifyingKey(Base64.getEncoder().encodeToString(der));
  }

  /** Returns the keys in a PEM file, which may hold several. */
  static List<VerifyingKey> read(Workspace workspace, String file) {
    String text = Pem.read(workspace, "--public-key", file);
    if (text.contains(Pem.PRIVATE)) {
      throw badInput(
          file
              + " holds a private key, which only the sealer should have. Give the public one, from: openssl pkey -pubout");
    }
    List<VerifyingKey> keys = Pem.blocks(text, Pem.PUBLIC).stream().map(VerifyingKey::of).toList();
    if (keys.isEmpty() || !keys.stream().allMatch(key -> key.parsed().isPresent())) {
      throw badInput(
          file
              + " is not an Ed25519 public key in PEM, as keygen and openssl pkey -pubout write it");
    }
    return keys;
  }

  String pem() {
    return Pem.text(Pem.PUBLIC, der());
  }

  /** Returns the SHA-256 of its DER. */
  String fingerprint() {
    return Sha256.of(der());
  }

  /** Returns the start of that, for messages. */
  String name() {
    return fingerprint().substring(0, 16);
  }

  boolean accepts(byte[] message, byte[] signature) {
    Optional<PublicKey> key = parsed();
    if (key.isEmpty()) {
      return false;
    }
    try {
      Signature check = Signature.getInstance(SigningKey.ALGORITHM);
      check.initVerify(key.get());
      check.update(message);
      // Some JDKs pass a signature with zeros added, which openssl refuses.
      return signature.length == SigningKey.SIGNATURE_BYTES && check.verify(signature);
    } catch (GeneralSecurityException malformed) {
      return false;
    }
  }

  private byte[] der() {
    return Base64.getDecoder().decode(base64);
  }

  private Optional<PublicKey> parsed() {
    try {
      return Optional.of(SigningKey.factory().generatePublic(new X509EncodedKeySpec(der())));
    } catch (GeneralSecurityException otherKind) {
      return Optional.empty();
    }
  }
}
