package io.shortfall.engine;

import io.shortfall.archive.Storage;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Finds the machines on which a task would read its input from their own disks. */
final class Hosts {
  private static final int HOSTS_PER_TASK = 3;

  private final Configuration conf;
  private final Map<Path, BlockLocation[]> locations = new HashMap<>();

  Hosts(Configuration conf) {
    this.conf = conf;
  }

  /** Returns the hosts that hold the most of these bytes. */
  List<String> holdingMost(List<FileRange> ranges) {
    Map<String, Long> held = new TreeMap<>();
    for (FileRange range : ranges) {
      try {
        for (BlockLocation block : blocksOf(range.file())) {
          long bytes =
              Math.min(range.offset() + range.bytes(), block.getOffset() + block.getLength())
                  - Math.max(range.offset(), block.getOffset());
          for (String host : bytes > 0 ? block.getHosts() : new String[0]) {
            held.merge(host, bytes, Long::sum);
          }
        }
      } catch (IOException e) {
        throw Storage.failure("locate", range.file(), e);
      }
    }
    return held.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .limit(HOSTS_PER_TASK)
        .map(Map.Entry::getKey)
        .toList();
  }

  private BlockLocation[] blocksOf(Path file) throws IOException {
    BlockLocation[] blocks = locations.get(file);
    if (blocks == null) {
      FileSystem fs = Storage.fileSystem(conf, file);
      FileStatus status = fs.getFileStatus(file);
      blocks = fs.getFileBlockLocations(status, 0, status.getLen());
      locations.put(file, blocks);
    }
    return blocks;
  }
}
