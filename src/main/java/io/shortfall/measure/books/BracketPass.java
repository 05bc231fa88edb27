package io.shortfall.measure.books;

import io.shortfall.scenario.Pass;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A job that narrows the brackets of many VaRs at once. */
public final class BracketPass implements Pass<TreeTotals<LossBins>> {
  private final TreePortfolios portfolios;

  /** For each portfolio, a plan for each of its VaRs that is still sought. */
  private final List<List<LossBins.Plan>> plans;

  BracketPass(TreePortfolios portfolios, List<List<LossBins.Plan>> plans) {
    this.portfolios = portfolios;
    this.plans = plans;
  }

  public BracketPass(DataInput in) throws IOException {
    portfolios = TreePortfolios.read(in);
    plans = new ArrayList<>();
    for (int portfolio = 0; portfolio < portfolios.count(); portfolio++) {
      List<LossBins.Plan> own = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        own.add(LossBins.Plan.read(in));
      }
      plans.add(own);
    }
  }

  @Override
  public TreeTotals<LossBins> begin() {
    return new TreeTotals<>(
        portfolios, plans.stream().map(own -> own.stream().map(LossBins::new).toList()).toList());
  }

  @Override
  public void write(DataOutput out) throws IOException {
    portfolios.write(out);
    for (List<LossBins.Plan> own : plans) {
      out.writeInt(own.size());
      for (LossBins.Plan plan : own) {
        plan.write(out);
      }
    }
  }

  @Override
  public Cost cost() {
    long bins = plans.stream().flatMap(List::stream).mapToLong(LossBins.Plan::heapBytes).sum();
    return new Cost(bins + LongBlocks.heapBytes(portfolios.assets()), portfolios.sweeps());
  }
}
