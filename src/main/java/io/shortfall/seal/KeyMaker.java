package io.shortfall.seal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortfall.api.KeyFiles;
import io.shortfall.archive.Draft;
import io.shortfall.archive.Staging;
import io.shortfall.archive.Storage;
import io.shortfall.run.Workspace;
import java.io.IOException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;

/** Writes a new key pair, for a machine that has no openssl. */
public final class KeyMaker {
  private static final String PRIVATE = "private.pem";
  private static final String PUBLIC = "public.pem";
  private static final FsPermission OWNER_ONLY = new FsPermission((short) 0600);

  private KeyMaker() {}

  /** Returns the pair in the folder {@code out}, which is made unless it holds one already. */
  public static KeyFiles into(Workspace workspace, String out) {
    Path folder = workspace.path(out);
    boolean made = !Staging.isTaken(workspace.conf(), folder) && publish(workspace, folder);
    String secret = Storage.display(new Path(folder, PRIVATE));
    String open = Storage.display(new Path(folder, PUBLIC));
    if (!made) {
      if (!Folder.at(workspace.conf(), folder).has(PRIVATE)) {
        throw Draft.taken(folder);
      }
      workspace.listener().note(Storage.display(folder) + " already holds a key, which is kept");
    }
    VerifyingKey key = SigningKey.fromFile(workspace, secret).verifyingKey();
    if (!VerifyingKey.read(workspace, open).contains(key)) {
      throw Draft.taken(folder);
    }
    return new KeyFiles(secret, open, key.fingerprint());
  }

  private static boolean publish(Workspace workspace, Path folder) {
    SigningKey key = SigningKey.generate();
    // Nobody else can enter this folder, so the key is never open to them, even for a moment.
    try (Staging staging = Staging.scratch(workspace.conf(), folder)) {
      FileSystem fs = staging.fileSystem();
      Path secret = new Path(staging.path(), PRIVATE);
      Storage.write(fs, secret, key.pem().getBytes(UTF_8));
      fs.setPermission(secret, OWNER_ONLY);
      Storage.write(fs, new Path(staging.path(), PUBLIC), key.verifyingKey().pem().getBytes(UTF_8));
      return staging.publish();
    } catch (IOException e) {
      throw Storage.failure("write", folder, e);
    }
  }
}
