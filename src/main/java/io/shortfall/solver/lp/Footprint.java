package io.shortfall.solver.lp;

import com.sun.management.OperatingSystemMXBean;
import io.shortfall.api.ShortfallException;
import io.shortfall.host.Heap;
import io.shortfall.text.Digits;
import java.lang.management.ManagementFactory;

/**
 * The size of a linear program, to refuse one that is too large before any scenario is read.
 *
 * @param scenarios how many it holds
 * @param assets the returns in each that are read
 * @param variables how many of those enter the matrix: all in problem B, none in problem A
 */
record Footprint(long scenarios, int assets, int variables) {
  private static final double HEAP_FOR_A_RETURN = 32;
  private static final double HEAP_FOR_A_SCENARIO = 250;
  private static final double NATIVE_FOR_AN_ENTRY = 120;
  private static final double NATIVE_FOR_A_SCENARIO = 1000;

  /** HiGHS counts entries in 32 bits, and its factors need room beside them. */
  private static final double MOST_ENTRIES = 1e9;

  void requireRoom() {
    double machine =
        ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
            ? (double) system.getTotalMemorySize()
            : Double.POSITIVE_INFINITY;
    requireRoom((double) Runtime.getRuntime().maxMemory(), machine);
  }

  void requireRoom(double heapBytes, double machineBytes) {
    double entries = scenarios * (variables + 2.0);
    double heap = scenarios * (HEAP_FOR_A_SCENARIO + HEAP_FOR_A_RETURN * assets);
    double total = heap + entries * NATIVE_FOR_AN_ENTRY + scenarios * NATIVE_FOR_A_SCENARIO;
    if (total > machineBytes) {
      throw refusal(needs(total) + " of memory, and this machine has " + size(machineBytes), "");
    }
    if (entries > MOST_ENTRIES) {
      throw refusal("have more entries than HiGHS can hold", "");
    }
    if (heap > heapBytes) {
      throw refusal(
          needs(heap) + " of heap, and there is " + size(heapBytes), ", or " + Heap.driverAdvice());
    }
  }

  private ShortfallException refusal(String cause, String otherWay) {
    return ShortfallException.badInput(
        "an LP method holds every scenario in memory: "
            + Digits.count(scenarios, "scenario")
            + " of "
            + Digits.count(assets, "asset")
            + " would "
            + cause
            + ". Use --method dg, which holds only a sample of the scenarios"
            + otherWay);
  }

  private static String needs(double bytes) {
    return "need about " + size(bytes);
  }

  private static String size(double bytes) {
    return bytes < 1e9
        ? Digits.fixed(bytes / 1e6, 0) + " MB"
        : Digits.fixed(bytes / 1e9, 1) + " GB";
  }
}
