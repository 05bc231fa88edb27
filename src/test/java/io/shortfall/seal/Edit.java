package io.shortfall.seal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Bytes;
import io.shortfall.TestJson;
import io.shortfall.text.Json;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;

/**
 * One change to one field of a file.
 *
 * @param field a path such as {@code jobs[].id} in JSON; else a cell, a line or a record's field
 * @param bytes the whole file after it
 */
record Edit(String field, byte[] bytes) {
  /**
   * Returns an edit of each field. Of a long list or table, the first and last entries stand for
   * the others.
   */
  static List<Edit> of(Path file) throws IOException {
    String name = file.getFileName().toString();
    byte[] bytes = Files.readAllBytes(file);
    List<Edit> edits = new ArrayList<>();
    if (name.endsWith(".json")) {
      JsonNode whole = TestJson.MAPPER.readTree(bytes);
      walk(whole, JsonPointer.empty(), edits);
    } else if (name.endsWith(".avro")) {
      inRecords(file, bytes, edits);
    } else if (name.endsWith(".html") || name.endsWith(".sig")) {
      edits.add(new Edit("text", flipped(bytes, bytes.length / 2)));
    } else {
      inLines(new String(bytes, UTF_8).lines().toList(), edits);
    }
    return edits;
  }

  private static void walk(JsonNode whole, JsonPointer at, List<Edit> edits) {
    JsonNode node = whole.at(at);
    if (node.isObject()) {
      node.properties().forEach(field -> walk(whole, at.appendProperty(field.getKey()), edits));
    } else if (node.isArray() && node.isEmpty()) {
      edits.add(set(whole, at, TestJson.MAPPER.createArrayNode().add("made up")));
    } else if (node.isArray()) {
      walk(whole, at.appendIndex(node.size() - 1), edits);
      ArrayNode shorter = (ArrayNode) node.deepCopy();
      shorter.remove(0);
      edits.add(set(whole, at, shorter));
    } else if (!at.toString().equals("/checksum")) {
      Object other =
          node.isBoolean()
              ? (Object) !node.asBoolean()
              : node.isIntegralNumber()
                  ? (Object) (node.asLong() - 1)
                  : node.isNumber()
                      ? (Object) (1.5 * node.asDouble() + 1e-3)
                      : changed(node.asText());
      edits.add(set(whole, at, TestJson.MAPPER.valueToTree(other)));
    }
  }

  private static Edit set(JsonNode whole, JsonPointer at, JsonNode value) {
    JsonNode copy = whole.deepCopy();
    if (copy.at(at.head()) instanceof ArrayNode list) {
      list.set(at.last().getMatchingIndex(), value);
    } else {
      ((ObjectNode) copy.at(at.head())).set(at.last().getMatchingProperty(), value);
    }
    String field = at.toString().substring(1).replaceAll("/[0-9]+", "[]").replace('/', '.');
    return new Edit(
        field, Json.write(TestJson.MAPPER.convertValue(copy, Object.class)).getBytes(UTF_8));
  }

  /** Returns a value that is as plausible: another word of its kind, or another digit. */
  private static String changed(String text) {
    Map<String, String> others =
        Map.of(
            "dg",
            "lp-dual-simplex",
            "direct",
            "mapreduce",
            "OPTIMAL",
            "STOPPED",
            "cvar",
            "var",
            "overlapping",
            "disjoint");
    Matcher digit = Pattern.compile("[1-9]").matcher(text);
    return others.getOrDefault(
        text,
        digit.find() ? digit.replaceFirst(digit.group().equals("2") ? "3" : "2") : text + "x");
  }

  private static void inLines(List<String> lines, List<Edit> edits) {
    for (int row = 0; row < lines.size(); row++) {
      // A seal's comments are all different, and so are a model's first lines.
      if (lines.get(0).contains(",") ? row > 1 && row < lines.size() - 1 : row > 5) {
        continue;
      }
      String[] cells = lines.get(row).split(",", -1);
      for (int column = 0; column < cells.length; column++) {
        List<String> copy = new ArrayList<>(lines);
        String[] other = cells.clone();
        other[column] = changed(cells[column]);
        copy.set(row, String.join(",", other));
        edits.add(
            new Edit(
                "line " + (row + 1) + ", cell " + (column + 1),
                (String.join("\n", copy) + "\n").getBytes(UTF_8)));
      }
    }
  }

  /** Edits the tenth record, which Avro's own reader finds. */
  private static void inRecords(Path file, byte[] bytes, List<Edit> edits) throws IOException {
    try (DataFileReader<GenericRecord> records =
        new DataFileReader<>(file.toFile(), new GenericDatumReader<>())) {
      GenericRecord tenth = Iterables.get(records, 9);
      double first = (Double) ((List<?>) tenth.get("returns")).get(0);
      int at =
          Bytes.indexOf(
              bytes,
              ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putDouble(first).array());
      int label = tenth.get("label").toString().length();
      edits.add(new Edit("returns", flipped(bytes, at + 6)));
      // Before the returns stand the id, the label's length, the label, and their number.
      edits.add(new Edit("id", flipped(bytes, at - label - 3)));
      if (label > 0) {
        edits.add(new Edit("label", flipped(bytes, at - 2)));
      }
    }
  }

  private static byte[] flipped(byte[] bytes, int at) {
    byte[] copy = bytes.clone();
    copy[at] ^= 2;
    return copy;
  }
}
