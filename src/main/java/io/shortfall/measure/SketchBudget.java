package io.shortfall.measure;

/**
 * How many scenarios the sketches of one job may hold. It depends on the assets alone, and never on
 * the heap or the number of scenarios, so that every machine takes the same steps.
 *
 * @param usual the rows of a sketch that has a job to itself
 * @param most the rows of one whose portfolio has very many weights off their bounds
 * @param perJob the rows that the sketches of a job divide among them
 * @param mostPerJob the rows that they may have together if they need more than that
 */
public record SketchBudget(int usual, int most, int perJob, int mostPerJob) {
  /** A step needs this many scenarios near α for each variable that is free to move. */
  private static final int ROWS_PER_FREE_VARIABLE = 10;

  private static final int FEWEST_ROWS = 200;

  /**
   * A sketch holds about 64 MB of returns at most, and a job's together 320 MB, up to 5,000 assets.
   */
  public static SketchBudget of(int assets) {
    int byMemory = Math.max(8_000, 8_000_000 / assets);
    int usual = Math.min(Math.max(10_000, 500 * assets), Math.min(byMemory, 30_000));
    int mostPerJob = Math.max(usual, 40_000_000 / assets);
    int perJob = Math.max(10_000_000 / assets, Math.min(20_000, mostPerJob));
    return new SketchBudget(usual, 30_000, Math.max(usual, perJob), mostPerJob);
  }

  /** Returns the budget in which each sketch has just so many rows. */
  public static SketchBudget fixed(int rows) {
    return new SketchBudget(rows, rows, Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  /** Returns the fewest rows that serve a step with so many free variables. */
  public int needed(int freeVariables) {
    return Math.min(most, FEWEST_ROWS + ROWS_PER_FREE_VARIABLE * freeVariables);
  }

  /**
   * Returns the rows of a sketch that needs so many, in a job whose sketches need {@code total}.
   */
  public int rows(int needed, long total) {
    return (int) Math.max(needed, Math.min(usual, (long) perJob * needed / total));
  }

  /** Returns how many of its rows a sketch keeps in a job that is expected to be the last. */
  public int rowsToConfirm(int needed, int rows) {
    return Math.max(needed, rows / 4);
  }

  /** Returns the rows of each of so many sketches that only seek VaR. */
  public int rowsToMeasure(int sketches) {
    return rows(needed(0), (long) sketches * needed(0));
  }
}
