package io.shortfall.run;

import io.shortfall.api.Listener;
import io.shortfall.job.JobSummary;
import io.shortfall.text.Digits;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Tells the user of each job and warning, and keeps both for the record. */
public final class Progress implements Listener {
  /** The paper's methods make thousands of quick passes; after so many, a line a second will do. */
  private static final int ALWAYS_TOLD = 30;

  private final Listener listener;
  private final List<JobSummary> steps = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private double secondsUntold;

  public Progress(Listener listener) {
    this.listener = listener;
  }

  @Override
  public void note(String message) {
    listener.note(message);
  }

  @Override
  public void warn(String message) {
    if (warnings.add(message)) {
      listener.warn(message);
    }
  }

  /** Takes a finished job of a search, whose value is called {@code measure}. */
  void finishedSearch(JobSummary step, String measure) {
    finished(
        step,
        () -> {
          StringBuilder line =
              new StringBuilder(measure).append(' ').append(Digits.of(step.value()));
          if (step.bound() != null) {
            line.append("  bound ").append(Digits.like(step.value(), step.bound()));
          }
          if (step.gap() != null) {
            line.append("  gap ").append(Digits.exponential(step.gap(), 2));
          }
          return line.toString();
        });
  }

  /** Takes a finished job, and the words for what came of it. */
  void finished(JobSummary step, Supplier<String> outcome) {
    steps.add(step);
    secondsUntold += step.seconds();
    if (steps.size() > ALWAYS_TOLD && secondsUntold < 1 && step.seconds() < 0.1) {
      return;
    }
    secondsUntold = 0;
    String seconds = Digits.fixed(step.seconds(), 2);
    note(
        "job " + step.number() + "  " + outcome.get() + "  (" + seconds + " s, " + step.id() + ")");
  }

  List<JobSummary> steps() {
    return List.copyOf(steps);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the warnings that some work gives, and tells nobody of them. */
  static List<String> warningsOf(Consumer<Listener> work) {
    Progress silent = new Progress(Listener.SILENT);
    work.accept(silent);
    return silent.warnings();
  }
}
