package io.shortfall.seal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of a file {@code SEAL}, as {@code docs/seals.md} describes it: a list that {@code
 * sha256sum -c} checks, under comments that say all else.
 *
 * @param name the folder's own, without its path
 * @param sealed when, by the sealer's clock
 * @param key whose signature {@code SEAL.sig} is said to be. Only the auditor's copy shows that it
 *     is the firm's
 * @param formerKeys those that sealed the chain before this key did
 * @param after the seals that this one follows
 * @param replaces the folder's earlier seals
 * @param correction why it was sealed again; empty if it was not corrected
 * @param retires the seals whose folders may be deleted
 * @param leftovers what killed commands left in the folder, which is not covered and may be deleted
 * @param files each one's SHA-256, by its path within the folder
 */
record Seal(
    String name,
    Instant sealed,
    VerifyingKey key,
    List<VerifyingKey> formerKeys,
    List<Link> after,
    List<Link> replaces,
    String correction,
    List<Link> retires,
    List<String> leftovers,
    SortedMap<String, String> files) {
  static final String FILE = "SEAL";
  static final String SIGNATURE = "SEAL.sig";

  /**
   * Where a folder keeps its earlier seals, so that an auditor can see what a correction changed.
   */
  static final String SUPERSEDED = "superseded-seals/";

  static final int FORMAT = 1;

  private static final String TITLE = "# Shortfall seal, format ";
  private static final Pattern FIRST_LINE = Pattern.compile(TITLE + "([0-9]{1,9})\n");
  private static final Pattern COMMENT = Pattern.compile("(?s)# ([a-z ]+): (.*)");
  private static final Pattern SUM = Pattern.compile("(?s)([0-9a-f]{64})  (.+)");

  /** Another seal: the SHA-256 of its file, and the name of its folder. */
  record Link(String digest, String name) {
    @Override
    public String toString() {
      return digest + "  " + name;
    }
  }

  byte[] encode() {
    StringBuilder text = new StringBuilder(TITLE + FORMAT + "\n");
    BiConsumer<String, List<?>> comments =
        (label, values) -> values.forEach(value -> text.append("# " + label + ": " + value + "\n"));
    comments.accept("folder", List.of(name));
    comments.accept("sealed", List.of(sealed));
    comments.accept("public key", List.of(key.base64()));
    comments.accept("former key", formerKeys.stream().map(VerifyingKey::base64).toList());
    comments.accept("after", after);
    comments.accept("replaces", replaces);
    comments.accept("correction", correction.isEmpty() ? List.of() : List.of(correction));
    comments.accept("retires", retires);
    comments.accept("leftover", leftovers);
    files.forEach((file, sum) -> text.append(new Link(sum, file)).append('\n'));
    return text.toString().getBytes(UTF_8);
  }

  /** Tells whether a folder is named as the nightly run names them. */
  static boolean isDate(String name) {
    return name.matches("[0-9]{4}-[0-9]{2}-[0-9]{2}");
  }

  /** Tells whether the bytes start as a seal of a later format. */
  static boolean isTooNew(byte[] bytes) {
    Matcher first = FIRST_LINE.matcher(new String(bytes, UTF_8));
    return first.lookingAt() && Integer.parseInt(first.group(1)) > FORMAT;
  }

  /** Returns the seal, unless the bytes are not exactly what {@link #encode} writes. */
  static Optional<Seal> decode(byte[] bytes) {
    ListMultimap<String, String> comments = ArrayListMultimap.create();
    SortedMap<String, String> files = new TreeMap<>();
    for (String line : Splitter.on('\n').split(new String(bytes, UTF_8))) {
      Matcher comment = COMMENT.matcher(line);
      if (comment.matches()) {
        comments.put(comment.group(1), comment.group(2));
      }
      links(List.of(line)).forEach(sum -> files.put(sum.name(), sum.digest()));
    }
    Function<String, String> one = label -> String.join("", comments.get(label));
    try {
      Seal seal =
          new Seal(
              one.apply("folder"),
              Instant.parse(one.apply("sealed")),
              VerifyingKey.of(Pem.decode(one.apply("public key"))),
              comments.get("former key").stream().map(Pem::decode).map(VerifyingKey::of).toList(),
              links(comments.get("after")),
              links(comments.get("replaces")),
              one.apply("correction"),
              links(comments.get("retires")),
              List.copyOf(comments.get("leftover")),
              files);
      return Optional.of(seal).filter(read -> Arrays.equals(read.encode(), bytes));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private static List<Link> links(List<String> lines) {
    return lines.stream()
        .map(SUM::matcher)
        .filter(Matcher::matches)
        .map(sum -> new Link(sum.group(1), sum.group(2)))
        .toList();
  }
}
