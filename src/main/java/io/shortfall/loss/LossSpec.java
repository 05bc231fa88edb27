package io.shortfall.loss;

import io.shortfall.api.ShortfallException;
import io.shortfall.numeric.Wire;
import io.shortfall.scenario.Block;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Which loss L(w, x) is meant, with all that it needs, in a form that travels to the mappers.
 *
 * @param name the value of {@code --loss}, parameters included
 * @param holdings the present weights, for a loss that charges for trades; else empty
 * @param assets the assets' names, for a user's class; else empty
 * @param classDigest the SHA-256 of that class's file; else empty
 */
public record LossSpec(String name, double[] holdings, List<String> assets, String classDigest) {
  /** L(w, x) = -w·x. */
  public static final LossSpec LINEAR = builtIn("linear", new double[0]);

  private static final String LOG_RETURN = "log-return";
  private static final String MARKET_IMPACT = "market-impact";
  private static final String TRADING_COSTS = "trading-costs";

  /**
   * Understands the value of {@code --loss}, or says what is wrong with it.
   *
   * @param weightsFile reads the weights in the file at a path that the value names
   */
  public static LossSpec parse(
      String value, List<String> assets, Function<String, double[]> weightsFile) {
    LossText text = LossText.parse(value);
    if (text.name().equals(LINEAR.name)) {
      text.allowOnly();
      return LINEAR;
    }
    LossSpec spec =
        switch (text.name()) {
          case LOG_RETURN -> builtIn(value, new double[0]);
          case MARKET_IMPACT, TRADING_COSTS ->
              builtIn(value, readHoldings(text, assets.size(), weightsFile));
          default ->
              new LossSpec(value, new double[0], List.copyOf(assets), UserLoss.digest(text.name()));
        };
    spec.function(); // Refuse bad parameters now, and not in a task.
    return spec;
  }

  private static LossSpec builtIn(String name, double[] holdings) {
    return new LossSpec(name, holdings, List.of(), "");
  }

  private static double[] readHoldings(
      LossText text, int assets, Function<String, double[]> weightsFile) {
    String from = text.parameters().get("from");
    if (from != null && !from.equals("equal")) {
      return weightsFile.apply(from);
    }
    double[] holdings = new double[assets];
    Arrays.fill(holdings, from == null ? 0 : 1.0 / assets);
    return holdings;
  }

  public boolean isLinear() {
    return name.equals(LINEAR.name);
  }

  /** Says whether a minimum is the global one, and can be proven. */
  public boolean isConvex() {
    return isLinear() || function().convex();
  }

  /** Returns the user's class, if the loss is not built in. */
  public Optional<Class<?>> userClass() {
    return assets.isEmpty()
        ? Optional.empty()
        : Optional.of(UserLoss.find(LossText.parse(name).name()));
  }

  /** Returns a new instance of a loss that is not linear. */
  public LossFunction function() {
    LossText text = LossText.parse(name);
    switch (text.name()) {
      case LOG_RETURN -> {
        text.allowOnly();
        return new LogReturn();
      }
      case MARKET_IMPACT -> {
        text.allowOnly("rate", "power", "from");
        double power = text.number("power", p -> p >= 1 && p <= 4, "from 1 to 4", 1.5);
        return TradeCosts.marketImpact(holdings, rate(text), power);
      }
      case TRADING_COSTS -> {
        text.allowOnly("rate", "size", "from");
        double size = text.number("size", s -> s > 0, "a weight above 0", 0.05);
        return TradeCosts.economiesOfScale(holdings, rate(text), size);
      }
      default -> {
        return new UserLoss(text.name(), assets, text.parameters());
      }
    }
  }

  /** Returns the loss of these weights in one scenario, which is NaN or infinite if it has none. */
  public double at(double[] weights, double[] returns) {
    double[] loss = new double[1];
    Block block = new Block(returns.length, 1);
    Arrays.setAll(block.returns(), asset -> new double[] {returns[asset]});
    block.hold(0, 1, Block.UNLABELLED);
    if (isLinear()) {
      new LinearForm(weights).losses(block, loss);
    } else {
      function().at(weights).losses(block, loss);
    }
    return loss[0];
  }

  private static double rate(LossText text) {
    return text.number("rate", rate -> rate >= 0, "a number that is not negative");
  }

  public void write(DataOutput out) throws IOException {
    Wire.writeText(out, name);
    Wire.writeDoubles(out, holdings);
    Wire.writeText(out, classDigest);
    out.writeInt(assets.size());
    for (String asset : assets) {
      Wire.writeText(out, asset);
    }
  }

  public static LossSpec read(DataInput in) throws IOException {
    String name = Wire.readText(in);
    double[] holdings = Wire.readDoubles(in);
    String digest = Wire.readText(in);
    List<String> assets = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      assets.add(Wire.readText(in));
    }
    if (!digest.isEmpty() && !digest.equals(UserLoss.digest(LossText.parse(name).name()))) {
      throw ShortfallException.badInput(
          "--loss "
              + name
              + ": a task found another version of the class than the driver did;"
              + " remove the older jar from the cluster's classpath");
    }
    return new LossSpec(name, holdings, List.copyOf(assets), digest);
  }
}
