package io.shortfall.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Does what a user does who is refused an import: follows the first advice. */
final class Advice {
  private static final Pattern OPTION = Pattern.compile("--[a-z-]+");

  private Advice() {}

  /**
   * Checks that the first new option in the refusal is the start of {@code advice}, and follows it.
   *
   * @param given the kind, and any further options
   * @param typed what is typed, if that is not the advice itself; {@code !--x} leaves {@code --x}
   *     out
   */
  static String follow(
      Path folder,
      String text,
      String given,
      String advice,
      @Nullable String typed,
      double[]... columns)
      throws IOException {
    Lake lake = new Lake(Files.createTempDirectory(folder, "case"));
    String[] files = text.split(" \\+ ", -1);
    for (int at = 0; at < files.length; at++) {
      String[] named =
          (files[at].contains(" := ") ? files[at] : "part-" + at + ".csv := " + files[at])
              .split(" := ", -1);
      lake.desk().write(files.length == 1 ? "t" : "t/" + named[0], named[1]);
    }

    String options = "--kind " + given;
    String refusal =
        lake.desk()
            .exits(2, "import @t --out @a " + options)
            .err()
            .replaceFirst("(?s).*error: ", "");
    assertThat(refusal).contains(advice);
    assertThat(
            OPTION
                .matcher(refusal.substring(0, refusal.indexOf(advice)))
                .results()
                .map(MatchResult::group))
        .as(refusal)
        .allMatch(option -> options.contains(option) || refusal.contains("--from and --to cannot"));

    String following = typed == null ? advice : typed;
    List<String> kept =
        Arrays.stream(options.split(" (?=--)"))
            .filter(
                option ->
                    OPTION
                        .matcher(following)
                        .results()
                        .noneMatch(named -> (option + " ").startsWith(named.group() + " ")))
            .toList();
    lake.desk()
        .succeeds(
            List.of(
                "import",
                "@t",
                "--out",
                "@a",
                "--options",
                String.join(" ", kept) + " " + following.replaceAll("!\\S+", "")));
    List<double[]> rows = Lake.rows(lake.open("a"));
    assertThat(rows.get(0)).as(refusal).hasSize(columns.length);
    for (int asset = 0; asset < columns.length; asset++) {
      int at = asset;
      assertThat(rows.stream().mapToDouble(row -> row[at]).toArray())
          .as(refusal)
          .containsExactly(columns[asset]);
    }
    return refusal;
  }
}
