package io.shortfall.run;

import static io.shortfall.api.ShortfallException.badInput;

import io.shortfall.api.Listener;
import io.shortfall.api.Objective;
import io.shortfall.api.RunOption;
import io.shortfall.problem.RiskBudgets;
import io.shortfall.table.AssetValues;
import java.util.List;

/** Reads what a request for risk parity asks, and refuses every rule that it cannot take. */
final class ParityRules {
  private static final String OBJECTIVE = "--objective " + Objective.RISK_PARITY;

  private static final List<RunOption> OTHER_RULES =
      List.of(
          RunOption.MANDATE,
          RunOption.MIN_WEIGHT,
          RunOption.MAX_WEIGHT,
          RunOption.MIN_RETURN,
          RunOption.MAX_CVAR,
          RunOption.BENCHMARK);

  private ParityRules() {}

  /** Refuses options that do not go together. It reads no file, so that this is the first error. */
  static void check(Request request, Settings settings) {
    if (settings.objective != Objective.RISK_PARITY) {
      if (settings.riskBudgets != null) {
        throw badInput(
            "--risk-budgets goes with optimize "
                + OBJECTIVE
                + "; use that, or leave the budgets out");
      }
      return;
    }
    if (request.command() == Request.Command.FRONTIER) {
      throw badInput(OBJECTIVE + " gives one portfolio, and has no frontier: use optimize");
    }
    List<String> others = OTHER_RULES.stream().filter(request::has).map(RunOption::flag).toList();
    if (!others.isEmpty()) {
      throw badInput(
          OBJECTIVE
              + " takes no other rule, because the shares of CVaR fix every weight; leave out "
              + String.join(" and ", others)
              + ", or use another --objective");
    }
    if (!(RunOption.BUDGET.orDefault(settings.budget) > 0)) {
      throw badInput(OBJECTIVE + " holds every asset long; give a --budget above 0");
    }
  }

  /** Returns the budgets of the file, or equal ones. */
  static RiskBudgets budgets(
      Settings settings, List<String> assets, Inputs inputs, Listener listener) {
    double sum = RunOption.BUDGET.orDefault(settings.budget);
    String path = settings.riskBudgets;
    return path == null
        ? RiskBudgets.equal(assets.size(), sum)
        : RiskBudgets.inProportion(
            AssetValues.riskBudgets(
                inputs.open(RunOption.RISK_BUDGETS.key(), path), assets, listener),
            sum);
  }
}
