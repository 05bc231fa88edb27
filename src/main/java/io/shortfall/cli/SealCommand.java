package io.shortfall.cli;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.Shortfall;
import io.shortfall.api.SealInfo;
import io.shortfall.api.SealOptions;
import java.io.IOException;
import java.util.Map;

/** {@code seal}. */
final class SealCommand extends Command {
  private final Argument folder = syntax.positional("FOLDER", "A night's folder, or any other.");
  private final Argument key = syntax.option("--key", "FILE", "An Ed25519 private key, in PEM.");
  private final Argument alias =
      syntax.option(
          "--key-alias", "NAME", "In place of --key: its alias in Hadoop's credential providers.");
  private final Argument after =
      syntax.option(
          "--after",
          "FOLDER",
          "The sealed night before; or a glob, for the newest seal among the nights that it matches.");
  private final Argument correction =
      syntax.option("--correction", "REASON", "Replace the night's earlier seal, and say why.");
  private final Argument retire =
      syntax.option(
          "--retire", "NAMES", "State that the nights whose names match this glob may be deleted.");

  SealCommand() {
    syntax.describe(
        "Add SEAL, which lists the SHA-256 of every file in the folder and names the seal before, and SEAL.sig, its signature. No scenario is read, and no job runs.",
        "seal out/2027-01-04 --key private.pem",
        "seal out/2027-01-05 --key private.pem --after out/2027-01-04",
        "seal out/2027-01-04 --key private.pem --after 'out/*' --correction 'A late trade'");
  }

  @Override
  Reply run(Shortfall shortfall) throws IOException {
    if (key.optional().isPresent() == alias.optional().isPresent()) {
      throw badInput("seal takes either --key FILE or --key-alias NAME; keygen makes a key");
    }
    SealOptions options =
        key.optional().map(SealOptions::key).orElseGet(() -> SealOptions.keyAlias(alias.text()));
    options = after.optional().map(options::after).orElse(options);
    options = correction.optional().map(options::correction).orElse(options);
    options = retire.optional().map(options::retire).orElse(options);
    SealInfo seal = shortfall.seal(folder.text(), options);
    Oozie.capture(Map.of("digest", seal.digest()));
    return new Reply(seal, () -> SealTables.of(seal).toString());
  }
}
