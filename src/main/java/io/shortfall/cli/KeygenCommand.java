package io.shortfall.cli;

import io.shortfall.Shortfall;
import io.shortfall.api.KeyFiles;

/** {@code keygen}. */
final class KeygenCommand extends Command {
  private final Argument out = syntax.required("--out", "DIR", "The folder to make.");

  KeygenCommand() {
    syntax.describe(
        "Make an Ed25519 key pair: private.pem for seal, which only you can read, and public.pem for auditors. Keys from openssl serve as well.",
        "keygen --out keys");
  }

  @Override
  Reply run(Shortfall shortfall) {
    KeyFiles keys = shortfall.keygen(out.text());
    return new Reply(
        keys,
        () ->
            new Table("l")
                    .row("private key", keys.privateKey())
                    .row("public key", keys.publicKey())
                    .row("its SHA-256", keys.key())
                + "\nKeep the private key secret, and give auditors the public one.\n");
  }
}
