package io.shortfall.cli;

import io.shortfall.Shortfall;
import io.shortfall.api.Contents;
import io.shortfall.api.FolderInfo;
import io.shortfall.api.Listener;
import io.shortfall.api.VerifyOptions;
import io.shortfall.run.Workspace;
import io.shortfall.seal.FolderAuditor;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** {@code verify}. */
final class VerifyCommand extends Command {
  private final Workspace workspace;
  private final Argument path =
      syntax.positional(
          "PATH", "An archive, a run, a night's folder, or a folder of sealed nights.");
  private final Argument keys =
      syntax.repeated(
          "--public-key",
          "FILE",
          "Require seals by this Ed25519 key, in PEM. Repeat it for each key that the firm has had.");
  private final Argument quick =
      syntax.flag("--quick", "Read no scenarios: check the seals, the chain and all other files.");
  private final Argument since =
      syntax.option("--since", "NAME", "Leave out the nights whose names sort before this.");
  private final Argument expect =
      syntax.repeated(
          "--expect",
          "DIGEST",
          "Require the seal with this digest, which was kept elsewhere. May be repeated.");
  private final AuditOptions audit = new AuditOptions(syntax);

  VerifyCommand(Configuration conf, Listener listener) {
    workspace = new Workspace(conf, null, listener);
    syntax.describe(
        "Check every byte of an archive. For a run, check its files and its archive, then its"
            + " figures and bound by passes of their own. For a folder, check its seal or its chain of seals, and all that it holds. Nothing is"
            + " changed. Every fault is listed, with exit code 4.",
        "verify best --archive hdfs:///vault/scenarios",
        "verify out/2027-01-04 --public-key public.pem",
        "verify out --public-key public.pem --quick");
  }

  @Override
  Reply run(Shortfall shortfall) throws IOException {
    Shortfall auditor = audit.on(shortfall);
    if (quick.isSet()
        || Stream.of(keys, since, expect).anyMatch(option -> option.optional().isPresent())
        || !FolderAuditor.isArchiveOrRun(workspace, path.text())) {
      FolderInfo folder = auditor.verifyFolder(path.text(), options());
      return new Reply(folder, () -> SealTables.verified(folder));
    }
    Contents checked =
        audit.archive().isPresent()
            ? auditor.verify(path.text(), audit.archive().get())
            : auditor.verify(path.text());
    Oozie.capture(Map.of("digest", checked.digest()));
    return new Reply(Descriptions.document(checked), () -> Descriptions.verified(checked));
  }

  private VerifyOptions options() {
    VerifyOptions options = VerifyOptions.defaults().quick(quick.isSet());
    for (String key : keys.texts()) {
      options = options.publicKey(key);
    }
    options = since.optional().map(options::since).orElse(options);
    for (String digest : expect.texts()) {
      options = options.expect(digest);
    }
    return audit.archive().map(options::archive).orElse(options);
  }
}
