package io.shortfall.model;

import io.shortfall.text.YamlWriter;
import java.util.List;

/**
 * A model whose returns each span several periods of a history, as after {@code import --horizon}.
 * That changes no draw, but a backtest must not hold such returns against those of one period.
 */
record LongPeriods(WrittenModel model, int periods) implements WrittenModel {
  static final String KEY = "periods";

  @Override
  public List<String> assets() {
    return model.assets();
  }

  @Override
  public double[] means() {
    return model.means();
  }

  @Override
  public Sampler sampler(long seed) {
    return model.sampler(seed);
  }

  @Override
  public String distribution() {
    return model.distribution();
  }

  @Override
  public void writeParameters(YamlWriter out) {
    out.number(KEY, periods);
    model.writeParameters(out);
  }
}
