package io.shortfall.report;

import io.shortfall.run.Run;
import java.util.List;
import java.util.Set;

/**
 * Which of a page's runs {@code verify} has passed, and the mark of what it cannot check.
 *
 * @param digests those runs'
 * @param here whether the command that writes the page verified them, and did not take an earlier
 *     step's word
 */
record Verified(Set<String> digests, boolean here) {

  /** Returns the mark of a fact that only a seal protects. */
  static Element unchecked() {
    return Element.tag("unchecked", "unchecked");
  }

  /** Returns the few words for the head of the page. */
  Element summary(List<Run> runs) {
    long count = runs.stream().filter(run -> digests.contains(run.digest())).count();
    if (count == runs.size()) {
      return Element.of(
          "span.verified",
          count == 1
              ? "Run verified"
              : count == 2 ? "Both runs verified" : "All " + count + " runs verified");
    }
    return Element.of(
        "span.unverified",
        count == 0 ? "Not verified" : "Only " + count + " of " + runs.size() + " runs verified");
  }

  String of(Run run) {
    if (!digests.contains(run.digest())) {
      return "No. Its files match their checksums, but no figure was recomputed for this page.";
    }
    return here
        ? "Yes, as this page was written."
        : "Yes, by an earlier step, which gave this run’s digest.";
  }
}
