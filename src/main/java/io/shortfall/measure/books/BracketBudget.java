package io.shortfall.measure.books;

/**
 * How much the search for many VaRs may hold. It never depends on the heap or the splits, so that
 * every machine runs the same jobs.
 *
 * @param sampled the scenarios that the driver reads for a first bracket
 * @param bins the bins that the VaRs of one job divide among them
 * @param listed the losses that they may list together
 */
public record BracketBudget(int sampled, int bins, int listed) {
  private static final int FEWEST_BINS = 16;
  private static final int MOST_BINS = 1024;
  private static final int FEWEST_LISTED = 64;

  /** The subsample takes 64 MB up to 4,000 assets; bins take 20 MB, and lists 160 MB. */
  public static BracketBudget of(int assets) {
    return new BracketBudget(
        Math.max(2_000, Math.min(40_000, 8_000_000 / assets)), 500_000, 16_000_000);
  }

  /** Plans one of a job's {@code sought} brackets. A list that would overflow is not begun. */
  LossBins.Plan plan(Bracket bracket, int sought) {
    int share = Math.max(FEWEST_LISTED, listed / sought);
    boolean lists = bracket.low() < bracket.high() && bracket.scenarios() <= share;
    // An estimate may fall short, by much if it rests on few scenarios.
    long room = bracket.certain() ? bracket.scenarios() : 2 * bracket.scenarios() + 10_000;
    return new LossBins.Plan(
        bracket.low(),
        bracket.high(),
        Math.max(FEWEST_BINS, Math.min(MOST_BINS, bins / sought)),
        lists ? (int) Math.min(share, room) : 0);
  }
}
