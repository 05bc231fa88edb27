package io.shortfall.api;

/** The kinds of file that an archive's scenarios can be written to. All keep every bit. */
public enum ExportFormat {
  /** Text, with the assets' names, and with labels and probabilities where there are any. */
  CSV,
  /** NumPy's array file: a row for each scenario, a column for each asset. */
  NPY,
  /** A folder of Parquet files for Spark and Hive, written by a job: a column for each asset. */
  PARQUET
}
