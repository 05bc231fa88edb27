package io.shortfall.archive;

import io.shortfall.api.ShortfallException;
import io.shortfall.numeric.Wire;
import io.shortfall.scenario.Summary;
import io.shortfall.scenario.SummaryTotals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Compares an archive's files with its manifest, and keeps the first fault of each. Used once. */
final class Verifier {
  private final FileSystem fs;
  private final Manifest manifest;
  private final Extent whole;
  private final SortedMap<String, String> faults = new TreeMap<>();

  Verifier(FileSystem fs, Manifest manifest, Extent whole) {
    this.fs = fs;
    this.manifest = manifest;
    this.whole = whole;
  }

  /** Returns the faults that show in the folder's listing. */
  List<String> listingFaults() {
    Map<String, Long> lengths = partLengths();
    for (Part part : manifest.parts()) {
      Long length = lengths.remove(part.file());
      if (length == null) {
        record(part.file(), Damage.missing(path(part.file())));
      } else if (length != part.bytes()) {
        record(part.file(), Damage.wrongLength(path(part.file()), length, part.bytes()));
      }
    }
    for (String stray : lengths.keySet()) {
      faults.put(
          stray,
          Storage.display(whole.folder())
              + "/"
              + stray
              + " is not in the manifest, but other Avro readers would count it. Move it away");
    }
    return new ArrayList<>(faults.values());
  }

  private Map<String, Long> partLengths() {
    Map<String, Long> lengths = new TreeMap<>();
    try {
      for (FileStatus status : fs.listStatus(whole.folder())) {
        String name = status.getPath().getName();
        boolean hidden = name.startsWith(".") || name.startsWith("_");
        if (!hidden && (name.startsWith("part-") || name.endsWith(".avro"))) {
          lengths.put(name, status.getLen());
        }
      }
    } catch (IOException e) {
      throw Damage.whileReading(whole.folder(), e);
    }
    return lengths;
  }

  List<String> allFaults(
      List<PartCheck> parts, Function<List<PartCheck>, List<PartCheck.Finding>> runner) {
    listingFaults();
    List<PartCheck> present =
        parts.stream().filter(check -> !faults.containsKey(check.part().file())).toList();
    List<PartCheck.Finding> findings = present.isEmpty() ? List.of() : runner.apply(present);
    Summary stated = manifest.summary();
    SummaryTotals totals = new SummaryTotals(stated.assets().size());
    for (int i = 0; i < findings.size(); i++) {
      String fault = findings.get(i).fault();
      if (fault == null) {
        totals.merge(findings.get(i).totals());
      } else {
        faults.put(present.get(i).part().file(), fault);
      }
    }
    if (faults.isEmpty()
        && !Arrays.equals(bits(stated), bits(totals.summary(stated.assets(), stated.weighted())))) {
      record(Manifest.FILE, Damage.of(path(Manifest.FILE), "its summary is not that of the parts"));
    }
    return new ArrayList<>(faults.values());
  }

  private void record(String file, ShortfallException fault) {
    faults.put(file, String.valueOf(fault.getMessage()));
  }

  private Path path(String file) {
    return new Path(whole.folder(), file);
  }

  private static byte[] bits(Summary summary) {
    return Wire.bytes(out -> Manifest.writeSummary(summary, out));
  }
}
