package io.shortfall.dataset.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortfall.api.ImportOptions;
import io.shortfall.dataset.file.Dataset;
import io.shortfall.dataset.file.Field;
import io.shortfall.dataset.file.Format;
import io.shortfall.table.series.Choice;
import io.shortfall.table.series.Roles;
import io.shortfall.text.Json;
import io.shortfall.text.JsonObject;
import io.shortfall.text.MalformedJsonException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;

/**
 * The columns of an archive's export to Parquet, in order: the scenario's id, any label, the assets
 * and any probability. Each file says so in its metadata, and is therefore read back as it was,
 * whatever its assets are called.
 *
 * @param names the columns' names, which differ in more than letter case, as Spark and Hive demand
 */
public record ExportedColumns(
    List<String> names, List<String> assets, boolean labelled, boolean weighted)
    implements Serializable {
  /** The key of the files' metadata. */
  public static final String KEY = "shortfall.columns";

  /** Names the columns. An asset keeps its name unless an earlier asset has taken it. */
  public static ExportedColumns of(List<String> assets, boolean labelled, boolean weighted) {
    Set<String> taken = new HashSet<>();
    List<Boolean> first = assets.stream().map(asset -> taken.add(fold(asset))).toList();
    List<String> names = new ArrayList<>(List.of(unused("id", taken)));
    if (labelled) {
      names.add(unused("scenario", taken));
    }
    for (int asset = 0; asset < assets.size(); asset++) {
      names.add(first.get(asset) ? assets.get(asset) : unused(assets.get(asset), taken));
    }
    if (weighted) {
      names.add(unused("probability", taken));
    }
    return new ExportedColumns(names, assets, labelled, weighted);
  }

  private static String unused(String wanted, Set<String> taken) {
    String name = wanted;
    for (int number = 2; !taken.add(fold(name)); number++) {
      name = wanted + "_" + number;
    }
    return name;
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** Returns the column of the first asset. */
  public int firstAsset() {
    return labelled ? 2 : 1;
  }

  /** Returns the metadata. */
  public String toJson() {
    return Json.write(
        new JsonObject()
            .with("assets", assets)
            .with("labelled", labelled)
            .with("weighted", weighted));
  }

  /** Returns the roles in an export that still has its columns, unless an option sets any. */
  static Optional<Roles> roles(Dataset data, FileSystem fs) {
    ImportOptions options = data.options();
    boolean open =
        options.kind() == ImportOptions.Kind.RETURNS
            && options.layout().orElse(ImportOptions.Layout.WIDE) == ImportOptions.Layout.WIDE
            && options.groupBy().isEmpty()
            && Stream.of(
                    options.ignoreColumns().filter(names -> !names.isEmpty()),
                    options.labelColumn(),
                    options.assetColumn(),
                    options.valueColumn(),
                    options.probabilityColumn(),
                    options.dateFormat(),
                    options.from(),
                    options.to())
                .allMatch(Optional::isEmpty);
    if (!open || data.format() != Format.PARQUET) {
      return Optional.empty();
    }
    return data.metadata(fs, KEY)
        .flatMap(ExportedColumns::parse)
        .filter(columns -> columns.names.equals(data.fields().stream().map(Field::name).toList()))
        .map(columns -> columns.roles(data));
  }

  private static Optional<ExportedColumns> parse(String metadata) {
    try {
      JsonObject json = JsonObject.parse(metadata.getBytes(UTF_8));
      return Optional.of(of(json.texts("assets"), json.flag("labelled"), json.flag("weighted")));
    } catch (MalformedJsonException notOurs) {
      return Optional.empty();
    }
  }

  private Roles roles(Dataset data) {
    List<Integer> all = IntStream.range(0, assets.size()).boxed().toList();
    List<Integer> chosen = Choice.assets(data.name(), assets, all, data.options());
    IntStream columns = chosen.stream().mapToInt(asset -> firstAsset() + asset);
    return new Roles(
        labelled ? List.of(1) : List.of(),
        "",
        false,
        -1,
        chosen.stream().map(assets::get).toList(),
        (weighted ? IntStream.concat(columns, IntStream.of(names.size() - 1)) : columns).toArray(),
        weighted);
  }
}
