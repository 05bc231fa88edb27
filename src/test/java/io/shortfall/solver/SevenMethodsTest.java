package io.shortfall.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shortfall.api.Method;
import io.shortfall.api.Status;
import io.shortfall.certificate.Audit;
import io.shortfall.certificate.Solution;
import io.shortfall.job.SolverContext;
import io.shortfall.mandate.FeasibleSet;
import io.shortfall.model.Models;
import io.shortfall.numeric.Vectors;
import io.shortfall.problem.ProblemSpec;
import io.shortfall.scenario.Block;
import io.shortfall.scenario.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every method gives the same answer to both problems, relative to the scale of the gap. */
class SevenMethodsTest {
  private static final ProblemSpec AIM = ProblemSpec.leastCvar(0.95, 1e-6);

  @Test
  void agreeOnThePapersPortfolio() throws IOException {
    Model model = Models.parse(Files.readString(Path.of("conf/paper.yaml")));
    Block block = new Block(3, 2000);
    model.sampler(1).draw(0, block.capacity(), block);
    double[][] rows = new double[block.capacity()][];
    Arrays.setAll(rows, row -> block.copyRow(row, new double[3]));

    assertAllAgree(
        new Sandbox(rows, null), FeasibleSet.of(model.means(), 0, 1, 1).withReturnFloor(0.011));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 10, 20})
  void agreeOnARandomPortfolio(int assets) {
    Sandbox box = new Sandbox(Sandbox.draw(assets, 400, assets), null);
    double floor = Vectors.sum(box.scenarios().summary().means()) / assets;

    assertAllAgree(box, box.longOnly().withReturnFloor(floor));
  }

  private static void assertAllAgree(Sandbox box, FeasibleSet allowed) {
    Solution best = Portfolios.optimize(box.context(Method.DG, "linear"), allowed, AIM);
    double least = box.cvar(best.weights(), gain -> -gain);
    double[] held = allowed.plainest();
    double ofHeld = box.cvar(held, gain -> -gain);
    for (Method method : Method.values()) {
      boolean exact = method == Method.DG || method.isLinearProgram();
      double tolerance = exact ? 1e-6 : 1e-4;
      SolverContext context = box.context(method, "linear");

      Solution measured = Portfolios.measure(context, held, new double[] {AIM.beta()}, 0);
      // The last job makes any α's figures exact, so the method's own answer is F at its α.
      double alpha = box.steps().get(box.steps().size() - 1).alpha();
      Solution found = Portfolios.optimize(context, allowed, AIM);

      assertThat(List.of(measured.risk().get(0).cvar(), height(box, held, alpha)))
          .as("problem A by %s", method)
          .allSatisfy(
              cvar -> assertThat(cvar).isCloseTo(ofHeld, within(tolerance * scale(box, held))));
      assertThat(box.cvar(found.weights(), gain -> -gain))
          .as("problem B by %s", method)
          .isCloseTo(least, within(tolerance * scale(box, best.weights())));
      assertThat(found.status()).isEqualTo(exact ? Status.OPTIMAL : Status.CONVERGED);
      assertThat(Audit.faults(context, List.of(found), allowed, AIM)).isEmpty();
    }
  }

  private static double scale(Sandbox box, double[] weights) {
    double cvar = box.cvar(weights, gain -> -gain);
    return Math.max(Math.abs(cvar), cvar + Vectors.dot(box.scenarios().summary().means(), weights));
  }

  /** Returns F(w, α). */
  private static double height(Sandbox box, double[] weights, double alpha) {
    long count = box.scenarios().summary().count();
    double[] excess = {0};
    double[] row = new double[weights.length];
    box.scenarios()
        .read(
            0,
            count,
            block -> {
              for (int i = 0; i < block.size(); i++) {
                excess[0] += Math.max(0, -Vectors.dot(weights, block.copyRow(i, row)) - alpha);
              }
            });
    return alpha + excess[0] / (count * (1 - AIM.beta()));
  }
}
