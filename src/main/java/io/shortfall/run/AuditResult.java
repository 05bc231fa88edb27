package io.shortfall.run;

import java.util.List;

/**
 * What the audit of a run's evidence found.
 *
 * @param faults every way in which the evidence fails to answer the problem
 * @param doubts figures that are far from the audit's, but that an honest search may give
 * @param warnings those that the figures call for, and that the record should therefore have
 */
public record AuditResult(List<String> faults, List<String> doubts, List<String> warnings) {
  static AuditResult of(List<String> faults) {
    return new AuditResult(faults, List.of(), List.of());
  }
}
