package io.shortfall.cli;

import java.io.IOException;
import java.nio.file.Path;

/**
 * A market that can be worked by hand. It has four scenarios, so at 75% CVaR is the worst loss and
 * VaR the next. The means are 0.5% for Safe, 1% for Bold and -3% for Poor.
 *
 * <p>The fund holds 0.8 of Safe and 0.2 of Poor. To hold x of Bold, from 0.2 on, and the rest in
 * Safe costs 0.003 x. The CVaR is then 0.01 + 0.043 x, and the return 0.005 + 0.002 x. So the limit
 * {@code deep} stops x at 0.5, and its price is 0.002 / 0.043.
 */
public final class SmallFund {
  /** The options of every run. */
  public static final String ON = " @a --beta 0.75 --engine direct ";

  /** Finds x = 0.5. */
  public static final String MOST_RETURN =
      "optimize" + ON + "--objective max-return --mandate @mandate.yaml ";

  /** Measures Safe against the index: the active losses are -2.6%, -1.4%, 0.7% and 1.1%. */
  public static final String ACTIVE_RISK =
      "risk" + ON + "--weights @safe.csv --benchmark @index.csv ";

  private SmallFund() {}

  public static Desk in(Path folder) throws IOException {
    Desk desk = new Desk(folder);
    desk.write(
        "returns.csv",
        """
        Safe,Bold,<u>Poor
        -0.01,-0.05,-0.08
        0,-0.02,-0.04
        0.01,0.04,0
        0.02,0.07,0
        """);
    desk.write("held.csv", "asset,weight\nSafe,0.8\n<u>Poor,0.2\n");
    desk.write("safe.csv", "asset,weight\nSafe,1\n");
    desk.write("index.csv", "asset,weight\nSafe,0.5\nBold,0.3\n<u>Poor,0.2\n");
    String costs = "costs: {from: held.csv, buy: 0.001, sell: 0.002}\n";
    desk.write("costs.yaml", costs);
    desk.write(
        "mandate.yaml",
        costs
            + """
        cvarLimits:
          - {name: <i>deep, beta: 0.75, max: 0.0315}
          - {name: wide, beta: 0.5, max: 0.043}
        """);
    desk.succeeds("import @returns.csv --kind returns --out @a");
    return desk;
  }
}
