package io.shortfall.certificate;

import io.shortfall.certificate.AuditPass.Count;
import java.util.Iterator;
import java.util.List;

/** The part of an {@link Audit} that concerns what a search claims of its portfolio. */
interface OptimumCheck {
  /** Finds evidence that is for another problem, or could not even be summed. */
  void checkShape();

  /** Returns the fractions to sum under, in the order in which {@link #check} takes their sums. */
  List<TailFractions> fractions();

  /** Finds each claim that the sums do not bear out. */
  void check(Iterator<Count> counts);
}
