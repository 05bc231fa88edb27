package io.shortfall.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import io.shortfall.archive.Sha256;
import io.shortfall.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What makes two commands the same command on the same inputs. Files count by their contents, not
 * their paths, and the engine does not count, since it cannot change a bit.
 *
 * @param facts by the name that a message gives each
 */
record Identity(Map<String, String> facts) {
  static Identity of(
      Request request,
      @Nullable String archive,
      List<RunRecord.Input> inputs,
      @Nullable LossClass loss) {
    Map<String, String> facts = new TreeMap<>();
    facts.put("the command", request.command().toString());
    facts.put("the archive", Strings.nullToEmpty(archive));
    request.options().forEach((option, value) -> facts.put("--" + option, value));
    for (RunRecord.Input input : inputs) {
      facts.remove("--" + input.role());
      facts.put(
          BacktestProblem.WORDING.getOrDefault(input.role(), "the file of --" + input.role()),
          input.sha256());
    }
    if (loss != null) {
      facts.put("the code of --loss", loss.sha256() + loss.jarSha256());
    }
    return new Identity(facts);
  }

  static Identity of(RunRecord record) {
    return of(record.request(), record.archiveDigest(), record.inputs(), record.lossClass());
  }

  String digest() {
    return Sha256.of(Json.write(facts).getBytes(UTF_8));
  }

  /** Names what is otherwise in {@code earlier}. */
  List<String> differences(Identity earlier) {
    if (!Objects.equals(facts.get("the command"), earlier.facts.get("the command"))) {
      return List.of("the command (it was " + earlier.facts.get("the command") + ")");
    }
    SortedSet<String> names = new TreeSet<>(facts.keySet());
    names.addAll(earlier.facts.keySet());
    List<String> differences = new ArrayList<>();
    for (String name : names) {
      String was = earlier.facts.get(name);
      if (!Objects.equals(facts.get(name), was)) {
        boolean telling = name.startsWith("--") && was != null;
        differences.add(telling ? name + " (it was " + was + ")" : name);
      }
    }
    return differences;
  }
}
