package io.shortfall.solver.lp;

import com.google.common.base.Throwables;
import io.shortfall.api.ShortfallException;
import java.util.List;
import java.util.Map;

/** One instance of the HiGHS solver. The simplex method starts where its last run ended. */
final class Highs implements AutoCloseable {
  private static final Map<String, String> OPTIONS =
      Map.of(
          // The method asked for does all the work, and one thread gives the same bits each time.
          "presolve", "off",
          "threads", "1",
          // Crossover moves an interior optimum to a vertex, where weights lie on their bounds.
          "run_crossover", "on",
          "small_matrix_value", "1e-12");

  /** The first is the least that HiGHS takes. The others are for when that makes it fail. */
  private static final List<String> TOLERANCES = List.of("1e-10", "1e-10", "1e-8", "1e-6");

  private static final int ERROR = -1;
  private static final int BY_COLUMN = 1;
  private static final int BY_ROW = 2;
  private static final int MINIMISE = 1;
  private static final int MAXIMISE = -1;
  private static final int OPTIMAL = 7;

  /** HiGHS ended at a vertex but missed a tolerance. The proof then tells what it is worth. */
  private static final int UNKNOWN = 15;

  private final Object handle;
  private int rows;
  private int columns;

  /** Each column's value, and the rate at which each row's limit changes the optimum. */
  record Answer(double[] values, double[] duals) {}

  Highs(boolean interiorPoint) {
    handle = create();
    call("setBoolOptionValue", handle, "output_flag", 0);
    OPTIONS.forEach((name, value) -> call("setStringOptionValue", handle, name, value));
    call("setStringOptionValue", handle, "solver", interiorPoint ? "ipm" : "simplex");
  }

  /** Fails, with the way out, where the solver is not installed. */
  static void requirePresent() {
    HighsLibrary.destroy(create());
  }

  private static Object create() {
    try {
      return HighsLibrary.create();
    } catch (LinkageError e) {
      throw ShortfallException.environment(
          "the LP methods need the HiGHS solver, which is not in the job jar and could not be"
              + " loaded ("
              + Throwables.getRootCause(e).getMessage()
              + "). Add the jars in lib/solver of the package (target/lib/solver of a checkout) to"
              + " the driver's classpath, as in HADOOP_CLASSPATH='/opt/shortfall/lib/solver/*', or"
              + " use --method dg, which needs none",
          e);
    }
  }

  /** Poses: minimise costs · z within the columns' limits and those of the matrix's rows. */
  void minimise(double[] costs, double[] lower, double[] upper, SparseLines matrix) {
    rows = matrix.count();
    columns = costs.length;
    pass(BY_ROW, MINIMISE, matrix, costs, lower, upper, matrix.lower(), matrix.upper());
  }

  /**
   * Poses: maximise gains · z within the limits of the matrix's columns, with matrix · z = sums.
   */
  void maximise(double[] gains, SparseLines matrix, double[] sums) {
    rows = sums.length;
    columns = matrix.count();
    pass(BY_COLUMN, MAXIMISE, matrix, gains, matrix.lower(), matrix.upper(), sums, sums);
  }

  private void pass(
      int format,
      int sense,
      SparseLines matrix,
      double[] objective,
      double[] columnLower,
      double[] columnUpper,
      double[] rowLower,
      double[] rowUpper) {
    call(
        "passLp",
        handle,
        columns,
        rows,
        matrix.entries(),
        format,
        sense,
        0.0,
        objective,
        columnLower,
        columnUpper,
        rowLower,
        rowUpper,
        matrix.starts(),
        matrix.indices(),
        matrix.values());
  }

  /** Replaces the costs of the first columns. */
  void changeCosts(double[] costs) {
    call("changeColsCostByRange", handle, 0, costs.length - 1, costs);
  }

  /** Replaces the sums of the first rows. */
  void changeSums(double[] sums) {
    call("changeRowsBoundsByRange", handle, 0, sums.length - 1, sums, sums);
  }

  /** Lets each of the first columns range from 0 to a limit. */
  void changeLimits(double[] upper) {
    call("changeColsBoundsByRange", handle, 0, upper.length - 1, new double[upper.length], upper);
  }

  Answer solve() {
    for (String tolerance : TOLERANCES) {
      call("setStringOptionValue", handle, "primal_feasibility_tolerance", tolerance);
      call("setStringOptionValue", handle, "dual_feasibility_tolerance", tolerance);
      boolean ran = HighsLibrary.call("run", handle) != ERROR;
      int status = HighsLibrary.call("getModelStatus", handle);
      if (ran && (status == OPTIMAL || status == UNKNOWN)) {
        return answer();
      }
      // The basis of an earlier price can be a bad start, so the next try is from none.
      call("clearSolver", handle);
    }
    throw failure("it found no optimum");
  }

  private Answer answer() {
    double[] values = new double[columns];
    double[] duals = new double[rows];
    call("getSolution", handle, values, new double[columns], new double[rows], duals);
    return new Answer(values, duals);
  }

  /** Returns how many iterations the last run made by "simplex" or by "ipm". */
  int iterations(String algorithm) {
    int[] count = new int[1];
    call("getIntInfoValue", handle, algorithm + "_iteration_count", count);
    return count[0];
  }

  private static void call(String function, Object... arguments) {
    if (HighsLibrary.call(function, arguments) == ERROR) {
      throw failure("its " + function + " failed");
    }
  }

  static ShortfallException failure(String cause) {
    return ShortfallException.environment(
        "HiGHS could not solve this linear program: " + cause + ". Use --method dg", null);
  }

  @Override
  public void close() {
    HighsLibrary.destroy(handle);
  }
}
