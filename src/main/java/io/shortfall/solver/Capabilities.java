package io.shortfall.solver;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.Choices;
import io.shortfall.api.Method;
import io.shortfall.api.Objective;
import io.shortfall.api.RunOption;
import io.shortfall.job.SolverContext;
import io.shortfall.loss.LossSpec;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.problem.ProblemSpec;
import java.util.ArrayList;
import java.util.List;

/** Refuses what a method or a loss cannot take, before any work is done, and names one that can. */
public final class Capabilities {
  private static final String OTHER_OBJECTIVE = "an --objective other than min-cvar";

  private Capabilities() {}

  /** Checks an optimisation, or a frontier. */
  static void require(
      SolverContext context, FeasibleSet allowed, ProblemSpec spec, boolean frontier) {
    Method method = context.method();

    boolean papers = method == Method.DG_PENALTY || method == Method.DG_REDUCED;
    if (frontier || spec.objective().isMaximised()) {
      String what = frontier ? "frontier" : OTHER_OBJECTIVE;
      // Pricing the return takes exact minima, which only a linear loss has.
      if (!context.loss().isLinear()) {
        throw badInput(
            what
                + " needs --loss linear; with this loss, run optimize at each --min-return of interest");
      }
      if (papers) {
        throw badInput(
            "--method dg-penalty and dg-reduced find only the least CVaR; for "
                + what
                + ", use --method dg");
      }
    }
    if (spec.objective() == Objective.RISK_PARITY) {
      requireFor("--objective " + Objective.RISK_PARITY, context, method == Method.DG);
    }
    if (allowed.branch().isPresent()) {
      requireFor("holdings", context, method == Method.DG);
    }
    for (String rule : linearRulesBeyondThePaper(allowed)) {
      requireFor(rule, context, !papers);
    }
  }

  private static void requireFor(String what, SolverContext context, boolean methodTakesIt) {
    requireLinear(context.loss(), what);
    if (!methodTakesIt) {
      throw badInput(
          "--method "
              + Choices.word(context.method())
              + " cannot take "
              + what
              + "; use --method dg");
    }
  }

  private static List<String> linearRulesBeyondThePaper(FeasibleSet allowed) {
    List<String> rules = new ArrayList<>();
    if (!allowed.cvarLimits().isEmpty()) {
      rules.add("cvarLimits");
    }
    if (!allowed.netReturn().costs().isNone()) {
      rules.add("costs");
    }
    if (allowed.netReturn().benchmark().length > 0) {
      rules.add(RunOption.BENCHMARK.flag());
    }
    return rules;
  }

  /** Refuses any other loss than the linear one, which alone has a meaning or a proof with this. */
  public static void requireLinear(LossSpec loss, String what) {
    if (!loss.isLinear()) {
      throw badInput("--loss " + loss.name() + " cannot take " + what + "; use --loss linear");
    }
  }
}
