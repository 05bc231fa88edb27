package io.shortfall.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.Shortfall;
import io.shortfall.api.FitOptions;
import io.shortfall.api.FittedModel;
import io.shortfall.cli.Desk;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
  @Test
  void tellsWhatItFoundAndMayBeRepeated(@TempDir Path folder) throws IOException {
    Desk desk = new Desk(folder);
    desk.archive(300);
    String line = "fit @a --distribution student-t --volatility garch --shrink --out @m.yaml";
    assertThat(desk.exits(0, line, "no dates").out())
        .contains("next volatility", "alpha", "Shrinkage: ", "Wrote ");
    FitOptions options = FitOptions.of("student-t").volatility("garch").shrink(true);
    assertThat(desk.succeeds(line + " --json").json(FittedModel.class))
        .isEqualTo(Shortfall.create().fit(desk.path("a"), options, desk.path("m.yaml")));
    desk.exits(2, line.replace("garch", "ewma"), "already exists");
    assertThat(desk.succeeds("fit @a --distribution normal --out @n.yaml --json").out())
        .contains("\"file\"")
        .doesNotContain("shrinkage", "\"volatility\"");
  }

  @Test
  void refusesOptionsThatDoNotFitAndWarnsOfOverlap(@TempDir Path folder) throws IOException {
    Desk desk = new Desk(folder);
    desk.archive(60);
    String fit = "fit @a --out @m.yaml --distribution bootstrap ";
    desk.exits(2, fit + "--decay 0.9", "--decay goes with --volatility ewma");
    desk.exits(2, fit + "--volatility ewma --decay 94", "below 1");
    desk.exits(2, fit + "--volatility ewma --decay NaN", "must be a number");
    desk.exits(2, fit + "--volatility egarch", "none, ewma, garch");
    desk.exits(2, fit + "--shrink", "a bootstrap has none");
    assertThat(desk.file("m.yaml")).doesNotExist();
    desk.succeeds("import @returns.csv --kind returns --horizon 5 --out @weeks");
    desk.exits(0, fit.replace("@a", "@weeks") + "--volatility ewma", "overlapping returns over 5");
  }
}
