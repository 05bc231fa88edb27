package io.shortfall.archive;

import io.shortfall.api.ShortfallException;
import io.shortfall.numeric.Wire;
import io.shortfall.scenario.SummaryTotals;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.ByteBuffer;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.function.DoubleConsumer;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.InvalidAvroMagicException;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The check of one part against its entry in the manifest, with all that a task needs for it.
 *
 * @param firstId the id of the part's first scenario
 */
public record PartCheck(URI folder, Layout layout, Part part, long firstId)
    implements Serializable {
  /**
   * What the check found.
   *
   * @param fault what is wrong with the part, if anything is
   * @param totals the part's {@link SummaryTotals}, as they write themselves
   */
  public record Finding(@Nullable String fault, byte[] totals) implements Serializable {}

  public Path file() {
    return new Path(new Path(folder), part.file());
  }

  public long bytes() {
    return part.bytes();
  }

  /** Returns the part's segments. */
  public Extent extent() {
    return new Extent(new Path(folder), layout, part.segments(firstId));
  }

  /**
   * A failure of the disk or the cluster is no verdict on the part, so it is thrown.
   *
   * @param progress hears of each further fraction that is done
   */
  public Finding run(Configuration conf, DoubleConsumer progress) {
    FileSystem fs = Storage.fileSystem(conf, file());
    SummaryTotals totals = new SummaryTotals(layout.assets());
    try {
      extent()
          .scan(
              fs,
              block -> {
                totals.add(block);
                progress.accept(0.5 * block.size() / part.scenarios());
              });
      checkContainer(fs, progress);
      return new Finding(null, Wire.bytes(totals::write));
    } catch (ShortfallException e) {
      if (e.kind() != ShortfallException.Kind.DAMAGED) {
        throw e;
      }
      return new Finding(e.getMessage(), new byte[0]);
    }
  }

  /** Takes the SHA-256 while Avro's own reader walks the blocks, as an auditor's tools will. */
  private void checkContainer(FileSystem fs, DoubleConsumer progress) {
    MessageDigest digest = Sha256.begin();
    try (InputStream in = new DigestInputStream(fs.open(file()), digest);
        DataFileStream<Object> avro = new DataFileStream<>(in, new GenericDatumReader<>())) {
      if (!avro.getSchema().equals(new Schema.Parser().parse(layout.schema()))) {
        throw Damage.of(file(), "its schema is not that of an archive");
      }
      for (long id = firstId; avro.hasNext(); id += avro.getBlockCount()) {
        checkRecords(avro.nextBlock(), id, avro.getBlockCount());
        progress.accept(0.5 * avro.getBlockCount() / part.scenarios());
      }
    } catch (AvroRuntimeException | InvalidAvroMagicException e) {
      throw Damage.of(file(), "Avro cannot read it: " + e.getMessage());
    } catch (IOException e) {
      throw Damage.whileReading(file(), e);
    }
    if (!Sha256.finish(digest).equals(part.sha256())) {
      throw Damage.of(file(), "its SHA-256 is not the one in the manifest");
    }
  }

  /**
   * Our own reader skips the ids and lengths of evenly spaced records, but other readers go by
   * them.
   */
  private void checkRecords(ByteBuffer block, long first, long count) throws IOException {
    BinaryDecoder in =
        DecoderFactory.get()
            .binaryDecoder(
                block.array(), block.arrayOffset() + block.position(), block.remaining(), null);
    for (long id = first; id < first + count; id++) {
      boolean sound = in.readLong() == id;
      in.skipString();
      sound &= in.readLong() == layout.assets();
      in.skipFixed(layout.assets() * Double.BYTES);
      if (!sound || in.readLong() != 0) {
        throw Damage.of(file(), "the record of scenario " + id + " has another id or length");
      }
      in.skipFixed(layout.weighted() ? Double.BYTES : 0);
    }
  }
}
