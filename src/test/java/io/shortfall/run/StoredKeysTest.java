package io.shortfall.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortfall.TestJson;
import io.shortfall.archive.ManifestForgery;
import io.shortfall.cli.Desk;
import io.shortfall.text.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cuts each key out of each stored JSON file in turn, with the checksums renewed. */
class StoredKeysTest {
  /**
   * Leaving out one of these makes another sound record: a job with no bound, a run with no tail.
   */
  private static final String OPTIONAL_IN_RECORD = "/jobs/0/(bound|gap)|/request/options/tail";

  private Desk desk;

  @BeforeEach
  void run(@TempDir Path folder) throws IOException {
    desk = new Desk(folder);
    desk.succeeds("generate --model conf/paper.yaml --scenarios 200 --out @a");
    desk.write("m.yaml", "bounds: {default: [0, 0.9]}");
    desk.succeeds(
        "optimize @a --objective max-return --max-cvar 0.1 --mandate @m.yaml --tail 2"
            + " --engine direct --out @r");
  }

  @ParameterizedTest
  @ValueSource(strings = {"record.json", "evidence.json", "result.json"})
  void aKeyThatIsMissingFromARunIsDamage(String name) throws IOException {
    Forgery forgery = new Forgery(desk.file("r"));
    JsonNode whole = forgery.json(name);
    List<String> keys = keys(whole, "");

    assertThat(keys).hasSizeGreaterThan(25);
    for (String key : keys) {
      if (!(name.equals("record.json") && key.matches(OPTIONAL_IN_RECORD))) {
        forgery.write(name, Json.write(without(whole, key)));
        assertThat(desk.run("verify @r").exit()).as(key).isEqualTo(4);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"evidence.json", "result.json"})
  void aKeyThatIsMissingFromARunOfBooksIsDamage(String name) throws IOException {
    desk.succeeds("risk @a --books assets --as-of 2024-01-31 --engine direct --out @books");
    Forgery forgery = new Forgery(desk.file("books"));
    JsonNode whole = forgery.json(name);
    Set<String> keys = new HashSet<>(keys(whole, ""));
    keys.addAll(keys(whole.at("/books/1"), "/books/1"));
    assertThat(keys).hasSizeGreaterThan(15);
    for (String key : keys) {
      forgery.write(name, Json.write(without(whole, key)));
      assertThat(desk.run("verify @books").exit()).as(key).isEqualTo(4);
    }
  }

  @Test
  void aMissingNumberIsNamedAndNotReadAsZero() throws IOException {
    Forgery forgery = new Forgery(desk.file("r"));
    forgery.write("result.json", Json.write(without(forgery.json("result.json"), "/risk/0/var")));

    desk.exits(4, "inspect @r", "result.json", "risk[0].var is missing");
    desk.exits(4, "report @r --out @page.html", "risk[0].var is missing");
  }

  @Test
  void aKeyThatIsMissingFromAManifestIsDamage() throws IOException {
    JsonNode whole = TestJson.MAPPER.readTree(desk.read("a/manifest.json"));
    ((ObjectNode) whole).remove("checksum");
    writeManifest(TestJson.MAPPER.convertValue(whole, Object.class));
    desk.succeeds("inspect @a");

    for (String key : keys(whole, "")) {
      writeManifest(without(whole, key));
      desk.exits(4, "inspect @a", "manifest.json", "is missing");
    }
  }

  private void writeManifest(Object manifest) throws IOException {
    new ManifestForgery(desk.file("a")).write(TestJson.MAPPER.valueToTree(manifest));
  }

  /** Returns the JSON pointer of each key; of a list, those of its first item. */
  private static List<String> keys(JsonNode node, String path) {
    if (node.isArray()) {
      return keys(node.path(0), path + "/0");
    }
    List<String> keys = new ArrayList<>();
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      keys.add(path + "/" + field.getKey());
      keys.addAll(keys(field.getValue(), path + "/" + field.getKey()));
    }
    return keys;
  }

  private static Object without(JsonNode whole, String pointer) {
    JsonNode copy = whole.deepCopy();
    int last = pointer.lastIndexOf('/');
    ((ObjectNode) copy.at(pointer.substring(0, last))).remove(pointer.substring(last + 1));
    return TestJson.MAPPER.convertValue(copy, Object.class);
  }
}
