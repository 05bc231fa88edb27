package io.shortfall.cli;

import io.shortfall.Shortfall;
import io.shortfall.api.Contents;

/** {@code verify}. */
final class VerifyCommand extends Command {
  private final Argument path = syntax.positional("PATH", "An archive or a run.");
  private final AuditOptions audit = new AuditOptions(syntax);

  VerifyCommand() {
    syntax.describe(
        "Check every byte of an archive. For a run, check its files and its archive, then its"
            + " figures and bound by a pass of their own, without the optimiser. Nothing is"
            + " changed. Every fault is listed, with exit code 4.",
        "verify scenarios",
        "verify best --archive hdfs:///vault/scenarios");
  }

  @Override
  Reply run(Shortfall shortfall) {
    Shortfall auditor = audit.on(shortfall);
    Contents checked =
        audit.archive().isPresent()
            ? auditor.verify(path.text(), audit.archive().get())
            : auditor.verify(path.text());
    return new Reply(Descriptions.document(checked), () -> Descriptions.verified(checked));
  }
}
