package io.shortfall.table.grid;

import static io.shortfall.api.ShortfallException.badInput;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.shortfall.table.cell.Names;
import io.shortfall.text.Digits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value in a user's JSON file. Numbers stay as they are written, so that they are read as the
 * cells of a table are.
 *
 * @param text a scalar's text; for an object or a list, what a message shows of it
 * @param members an object's by their keys, or a list's by their places from 0
 */
public record JsonTree(Type type, String text, Map<String, JsonTree> members) {
  private static final int MAX_BYTES = 16 << 20;
  private static final int MAX_VALUES = 500_000;
  private static final int MAX_DEPTH = 32;

  private static final Pattern START = Pattern.compile("[\\s\\uFEFF]*[\\[{]");

  /** No title of a table starts so, and a fault after it is therefore one in JSON. */
  private static final Pattern SURE_START =
      Pattern.compile("[\\s\\[]*(\\{\\s*[\"']|\\[\\s*\\[\\s*[\"\\[])");

  /** Python writes NaN, which is better refused with its asset's name than as bad syntax. */
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  /** What kind of value it is. Text stands for true, false and null too. */
  public enum Type {
    OBJECT,
    LIST,
    NUMBER,
    TEXT
  }

  /** Tells whether the file starts with a bracket. A table's title may do so too. */
  public static boolean startsAsJson(Input input) throws IOException {
    return START.matcher(text(input, 1024)).lookingAt();
  }

  /** Returns the file's value, or null if it is no JSON. Values on a line each make a list. */
  public static @Nullable JsonTree read(Input input) throws IOException {
    if (!startsAsJson(input)) {
      return null;
    }
    String text = text(input, MAX_BYTES);
    Map<String, JsonTree> values = new LinkedHashMap<>();
    try (JsonParser in = FACTORY.createParser(text)) {
      int[] left = {MAX_VALUES};
      while (in.nextToken() != null && in.currentToken().isStructStart()) {
        values.put(Integer.toString(values.size()), read(in, input.name(), 1, left));
      }
      if (in.currentToken() != null) {
        return null;
      }
    } catch (JsonProcessingException e) {
      // A table may follow a line of details in JSON.
      boolean table =
          values.size() == 1
              && text.lines().skip(1).noneMatch(line -> START.matcher(line).lookingAt())
              && text.lines().count() > 1;
      if (table || !SURE_START.matcher(text).lookingAt()) {
        return null;
      }
      JsonLocation at = e.getLocation();
      throw badInput(
          input.name()
              + (at == null ? "" : ", line " + at.getLineNr() + ", character " + at.getColumnNr())
              + ": the JSON is faulty or cut short. Put names in double quotes, write numbers as 0.25, and close every bracket with no comma before it.");
    }
    return values.size() == 1 ? values.get("0") : new JsonTree(Type.LIST, "[...]", values);
  }

  private static JsonTree read(JsonParser in, String file, int depth, int[] left)
      throws IOException {
    if (--left[0] < 0 || depth > MAX_DEPTH) {
      throw badInput(
          file
              + (depth > MAX_DEPTH
                  ? " is nested more than " + MAX_DEPTH + " deep"
                  : " has more than " + Digits.count(MAX_VALUES, "value"))
              + ". Give only a number for each asset, as {\"A\": 0.5, \"B\": 0.5}.");
    }
    if (in.currentToken().isScalarValue()) {
      return new JsonTree(
          in.currentToken().isNumeric() ? Type.NUMBER : Type.TEXT, in.getText(), Map.of());
    }
    boolean object = in.currentToken() == JsonToken.START_OBJECT;
    Map<String, JsonTree> members = new LinkedHashMap<>();
    while (!in.nextToken().isStructEnd()) {
      String key = object ? in.currentName() : Integer.toString(members.size());
      if (members.containsKey(key)) {
        throw badInput(
            "%s, line %s: the key %s appears twice. Keep one."
                .formatted(file, in.currentTokenLocation().getLineNr(), Names.quote(key)));
      }
      if (object) {
        in.nextToken();
      }
      members.put(key, read(in, file, depth + 1, left));
    }
    return new JsonTree(object ? Type.OBJECT : Type.LIST, object ? "{...}" : "[...]", members);
  }

  private static String text(Input input, int most) throws IOException {
    byte[] bytes;
    try (InputStream in = input.open()) {
      bytes = in.readNBytes(most + 1);
    }
    if (bytes.length > MAX_BYTES) {
      throw badInput(
          input.name()
              + " is over 16 MB, too large for a list of assets. Give only a number for each.");
    }
    // PowerShell writes UTF-16, with a mark that says so.
    boolean wide = bytes.length > 1 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
    return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
        .replace("\uFEFF", "");
  }

  boolean isScalar() {
    return type == Type.NUMBER || type == Type.TEXT;
  }

  /** Tells whether it has members, all of which pass. */
  boolean isAll(Predicate<JsonTree> test) {
    return !members.isEmpty() && members.values().stream().allMatch(test);
  }
}
