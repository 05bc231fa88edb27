package io.shortfall.report;

import static io.shortfall.report.MadeUp.MONDAY;
import static io.shortfall.report.MadeUp.TUESDAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.Backtest;
import io.shortfall.api.Backtests;
import io.shortfall.api.Limit;
import io.shortfall.run.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens crowded and awkward mornings in a browser, on a screen and as they are printed. */
class LegibilityIT {
  @TempDir Path folder;

  /**
   * What {@code legibility.html} found. The counts are of what is printed without a click.
   *
   * @param screenOverflow by how many pixels anything is too wide
   * @param printOverflow likewise on paper, with every list opened
   * @param lights those that are not green
   * @param sheets about how many pages of A4 it takes
   * @param leastFont that of a table's cell, in pixels
   * @param foreign how many elements could run or load something
   */
  record Seen(
      int screenOverflow,
      int printOverflow,
      int breaches,
      int near,
      int lights,
      double sheets,
      double leastFont,
      boolean headsRepeat,
      int foreign) {}

  @Test
  void allThatNeedsActionAmong2000BooksIsPrinted() throws Exception {
    assertThat(open(MadeUp.firm(), 50, 4e8).sheets()).isLessThan(16);
    assertThat(Files.size(folder.resolve("report.html"))).isLessThan(3_000_000);
  }

  @Test
  void aDeepTreeOfLongNamesAndTrillionsFitsThePage() throws Exception {
    List<String> names = new ArrayList<>(List.of("W".repeat(300)));
    for (int depth = 1; depth < 45; depth++) {
      names.add(names.get(depth < 7 ? 0 : depth - 1) + "/<img src=x> Zürich 株 " + depth);
    }
    open(names, 8, 4e12);
  }

  private Seen open(List<String> names, int scenarios, double size) throws Exception {
    Chromium browser = Chromium.find();
    Run tonight = MadeUp.crowded(TUESDAY, names, scenarios, size);
    Run backtests = MadeUp.backtests(names);
    String html = MadeUp.page(List.of(MadeUp.crowded(MONDAY, names, 0, size), tonight, backtests));
    Files.writeString(folder.resolve("report.html"), html);
    Seen seen = browser.read(folder, "legibility.html", Seen.class);

    List<Limit> limits = tonight.outcome().limits();
    long near = limits.stream().filter(l -> !l.breached() && l.value() >= 0.9 * l.limit()).count();
    long lights =
        ((Backtests) backtests.outcome())
            .backtests().stream().filter(test -> test.zone() != Backtest.Zone.GREEN).count();
    assertThat(seen.breaches()).isEqualTo(tonight.outcome().breaches().size());
    assertThat(seen.near()).isPositive().isEqualTo(near);
    assertThat(seen.lights()).isPositive().isEqualTo(lights);
    assertThat(List.of(seen.screenOverflow(), seen.printOverflow(), seen.foreign()))
        .containsExactly(0, 0, 0);
    assertThat(seen.leastFont()).isGreaterThan(7.5);
    assertThat(seen.headsRepeat()).isTrue();
    return seen;
  }
}
