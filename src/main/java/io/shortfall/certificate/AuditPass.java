package io.shortfall.certificate;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.shortfall.evaluation.Batch;
import io.shortfall.evaluation.RowHash;
import io.shortfall.job.SolverContext;
import io.shortfall.loss.LossFunction;
import io.shortfall.loss.LossSpec;
import io.shortfall.numeric.ExactSum;
import io.shortfall.numeric.Vectors;
import io.shortfall.scenario.Block;
import io.shortfall.scenario.Pass;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The auditor's pass: plain sums under each set of {@link TailFractions}, one scenario at a time.
 * It has none of a {@link Batch}'s short cuts, so the two check each other.
 *
 * @param loss L(w, x)
 * @param sets the sets to sum under
 */
public record AuditPass(LossSpec loss, List<TailFractions> sets) implements Pass<AuditPass.Counts> {
  private static final long BYTES_OF_MAP_ENTRY = 100;

  /**
   * The sums of one pass take at most so much of a task's heap. Only a tree of proofs needs more.
   */
  private static final long MOST_BYTES = 256L << 20;

  /** Returns the count for each set in turn. A pass runs when its first count is wanted. */
  static Iterator<Count> counts(SolverContext context, List<TailFractions> sets) {
    long each =
        sets.isEmpty() ? 1 : new AuditPass(context.loss(), sets).cost().totalsBytes() / sets.size();
    return Iterables.concat(
            Iterables.transform(
                Lists.partition(sets, (int) Math.max(1, MOST_BYTES / Math.max(1, each))),
                some -> context.engine().run(new AuditPass(context.loss(), some)).totals().list()))
        .iterator();
  }

  /** Rebuilds the pass in a task. */
  public AuditPass(DataInput in) throws IOException {
    this(LossSpec.read(in), readSets(in));
  }

  private static List<TailFractions> readSets(DataInput in) throws IOException {
    List<TailFractions> sets = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      sets.add(TailFractions.read(in));
    }
    return sets;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    loss.write(out);
    out.writeInt(sets.size());
    for (TailFractions fractions : sets) {
      fractions.write(out);
    }
  }

  @Override
  public Counts begin() {
    List<Count> counts = new ArrayList<>();
    for (TailFractions fractions : sets) {
      counts.add(new Count(fractions, loss));
    }
    return new Counts(counts);
  }

  @Override
  public Cost cost() {
    long bytes = 0;
    for (TailFractions fractions : sets) {
      bytes += 2L * fractions.point().weights().length * ExactSum.HEAP_BYTES;
      bytes += fractions.exceptions().length * BYTES_OF_MAP_ENTRY;
    }
    // It goes row by row, which is several times slower than a sweep down columns.
    return new Cost(bytes, 30 + 10.0 * sets.size());
  }

  /** One count for each set of fractions, in their order. */
  public record Counts(List<Count> list) implements Pass.Totals {
    @Override
    public void add(Block block) {
      double[][] rows = new double[block.size()][];
      long[] hashes = new long[block.size()];
      for (int row = 0; row < rows.length; row++) {
        rows[row] = block.copyRow(row, new double[block.returns().length]);
        hashes[row] = RowHash.of(rows[row], block.masses()[row]);
      }
      for (Count count : list) {
        count.add(block, rows, hashes);
      }
    }

    @Override
    public void write(DataOutput out) throws IOException {
      for (Count count : list) {
        ExactSum.write(out, count.scalars);
        count.errors.write(out);
        ExactSum.write(out, count.returns);
        ExactSum.write(out, count.gradients);
      }
    }

    @Override
    public void merge(DataInput in) throws IOException {
      for (Count count : list) {
        ExactSum.merge(in, count.scalars);
        count.errors.merge(in);
        ExactSum.merge(in, count.returns);
        ExactSum.merge(in, count.gradients);
      }
    }
  }

  /**
   * The sums under one set of fractions. Below, θ is a scenario's fraction, p its mass, and e = L -
   * α.
   */
  public static final class Count {
    private final TailFractions fractions;
    private final double[] weights;
    private final double alpha;
    private final Map<Long, Double> exceptions = new HashMap<>();
    private final LossFunction.@Nullable Fixed nonLinear;
    private final ExactSum[] scalars = ExactSum.array(2);
    private final ErrorSums errors = new ErrorSums();
    private final ExactSum[] returns;
    private final ExactSum[] gradients;

    private Count(TailFractions fractions, LossSpec loss) {
      this.fractions = fractions;
      weights = fractions.point().weights();
      alpha = fractions.point().alpha();
      for (int k = 0; k < fractions.exceptions().length; k++) {
        exceptions.put(fractions.exceptions()[k], fractions.own()[k]);
      }
      LossFunction function = loss.isLinear() ? null : loss.function();
      nonLinear = function == null ? null : function.at(weights);
      returns = ExactSum.array(weights.length);
      gradients = ExactSum.array(function != null && function.convex() ? weights.length : 0);
    }

    /** Returns Σ θ·p. */
    public double mass() {
      return scalars[0].value();
    }

    /** Returns Σ θ·p·e. */
    public double excess() {
      return scalars[1].value();
    }

    /** Returns the sums for a standard error, over the scenarios whose θ is not 0. */
    ErrorSums errors() {
      return errors;
    }

    /** Returns Σ θ·p·x. */
    public double[] returns() {
      return ExactSum.values(returns);
    }

    /** Returns Σ θ·p·∇L for a convex loss that is not linear; else it is empty. */
    public double[] gradients() {
      return ExactSum.values(gradients);
    }

    private void add(Block block, double[][] rows, long[] hashes) {
      double[] losses = new double[rows.length];
      if (nonLinear != null) {
        nonLinear.losses(block, losses);
      }
      for (int row = 0; row < rows.length; row++) {
        double loss = nonLinear != null ? losses[row] : -Vectors.dot(weights, rows[row]);
        Double own = exceptions.isEmpty() ? null : exceptions.get(hashes[row]);
        double fraction = own != null ? own : fractions.of(loss);
        if (fraction != 0 && block.masses()[row] != 0) {
          add(rows[row], block.masses()[row], loss - alpha, fraction);
          errors.add(block.masses()[row], loss, alpha);
        }
      }
    }

    private void add(double[] scenario, double mass, double excess, double fraction) {
      double part = fraction * mass;
      scalars[0].add(part);
      scalars[1].add(part * excess);
      for (int asset = 0; asset < returns.length; asset++) {
        returns[asset].add(part * scenario[asset]);
      }
      if (nonLinear != null && gradients.length > 0) {
        double[] gradient = new double[gradients.length];
        nonLinear.gradient(scenario, gradient);
        for (int asset = 0; asset < gradients.length; asset++) {
          gradients[asset].add(part * gradient[asset]);
        }
      }
    }
  }
}
