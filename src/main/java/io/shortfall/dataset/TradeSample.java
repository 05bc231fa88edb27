package io.shortfall.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import io.shortfall.api.Listener;
import io.shortfall.table.cell.Names;
import io.shortfall.text.Digits;
import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;

/**
 * Finds trades that appear twice, which a group's sum would hide. It counts the rows of the trades
 * whose names have the least hashes: of all trades in a small table, and of enough in a large one
 * to show a night or a file that is there twice. Which trades those are does not depend on the
 * splits.
 */
final class TradeSample implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int TRADES = 4096;

  private record Trade(String name, long rows) implements Serializable {}

  private final TreeMap<Long, Trade> byHash = new TreeMap<>();

  void see(String name) {
    add(Hashing.farmHashFingerprint64().hashString(name, UTF_8).asLong(), new Trade(name, 1));
  }

  void add(TradeSample other) {
    other.byHash.forEach(this::add);
  }

  private void add(long hash, Trade trade) {
    if (byHash.size() < TRADES || hash <= byHash.lastKey()) {
      byHash.merge(hash, trade, (a, b) -> new Trade(a.name(), a.rows() + b.rows()));
      if (byHash.size() > TRADES) {
        byHash.pollLastEntry();
      }
    }
  }

  void warnOfRepeats(String column, Listener listener) {
    List<String> repeated =
        byHash.values().stream()
            .filter(trade -> trade.rows() > 1)
            .map(Trade::name)
            .sorted()
            .toList();
    if (!repeated.isEmpty()) {
      listener.warn(
          "Of "
              + Digits.count(byHash.size(), "name")
              + " checked in column "
              + column
              + ", these are in several rows, which are all added up: "
              + Names.some(repeated)
              + ". If those are nights or versions, and not legs, choose one with --where.");
    }
  }
}
