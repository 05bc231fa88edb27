package io.shortfall.model;

import io.shortfall.scenario.Block;
import io.shortfall.text.Yaml;
import io.shortfall.text.YamlWriter;
import java.util.List;

/** Independent assets with generalized hyperbolic returns: the paper's third series of tests. */
record Hyperbolic(List<String> assets, List<HyperbolicMarginal> marginals) implements WrittenModel {
  static Hyperbolic read(Yaml file) {
    file.allowing("distribution", "assets", LongPeriods.KEY, "marginals", ModelFile.WARNINGS);
    List<String> assets = Models.assets(file);
    List<Yaml> entries = Models.oneForEach(file.required("marginals"), assets);
    return new Hyperbolic(assets, entries.stream().map(HyperbolicMarginal::read).toList());
  }

  @Override
  public double[] means() {
    return marginals.stream().mapToDouble(HyperbolicMarginal::mean).toArray();
  }

  @Override
  public Sampler sampler(long seed) {
    RandomStream random = new RandomStream(seed);
    return (firstId, size, block) -> {
      for (int row = 0; row < size; row++) {
        random.startScenario(firstId + row);
        for (int asset = 0; asset < marginals.size(); asset++) {
          block.returns()[asset][row] = marginals.get(asset).draw(random);
        }
      }
      block.hold(firstId, size, Block.UNLABELLED);
    };
  }

  @Override
  public String distribution() {
    return Models.HYPERBOLIC;
  }

  @Override
  public void writeParameters(YamlWriter out) {
    double[][] rows =
        marginals.stream().map(HyperbolicMarginal::parameters).toArray(double[][]::new);
    out.table("marginals", HyperbolicMarginal.PARAMETERS, rows);
  }
}
