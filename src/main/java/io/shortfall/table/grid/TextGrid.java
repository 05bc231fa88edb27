package io.shortfall.table.grid;

import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A text file's cells, once its encoding and separator are known. */
public record TextGrid(Input input, Charset charset, char separator) implements Grid {
  private static final int SAMPLE_BYTES = 1 << 20;

  private record Start(Charset charset, String text) {}

  /** Returns the file under each separator that it may have. */
  static List<Grid> candidates(Input input, Listener listener) throws IOException {
    Start start = start(input, Optional.empty(), listener);
    return Separators.candidates(start.text)
        .chars()
        .<Grid>mapToObj(separator -> new TextGrid(input, start.charset, (char) separator))
        .toList();
  }

  private static Start start(Input input, Optional<Charset> given, Listener listener)
      throws IOException {
    byte[] sample;
    try (InputStream in = input.open()) {
      sample = in.readNBytes(SAMPLE_BYTES);
    }
    Charset charset = marked(sample);
    if (charset == null) {
      charset = given.orElseGet(() -> unmarked(sample, input.name(), listener));
    }
    String text = new String(sample, charset).replace("\uFEFF", "");
    if (text.isBlank() && sample.length < SAMPLE_BYTES) {
      throw ShortfallException.badInput(input.name() + " is empty. Check the export that made it.");
    }
    if (text.indexOf(0) >= 0) {
      throw ShortfallException.badInput(
          input.name() + " is not text. Save it as CSV, xlsx or npy, or give its --encoding.");
    }
    return new Start(charset, text);
  }

  static TextGrid of(Input input, ImportOptions options, Listener listener) throws IOException {
    Start start = start(input, options.encoding(), listener);
    char separator =
        options.separator().isPresent()
            ? options.separator().get()
            : Separators.find(start.text, input.name(), options);
    if (Character.isLetterOrDigit(separator) || "\"\r\n.-".indexOf(separator) >= 0) {
      throw ShortfallException.badInput(
          "--separator cannot be a letter, digit, quote, point, minus or line end.");
    }
    return new TextGrid(input, start.charset, separator);
  }

  /** Tells whether each line feed in the stored bytes is one in the text, so that it can be cut. */
  public boolean canBeSplit() {
    return input.isUnpacked()
        && (charset.equals(StandardCharsets.UTF_8)
            || (charset.canEncode()
                && Arrays.equals("\n".getBytes(charset), new byte[] {'\n'})
                && charset.newEncoder().maxBytesPerChar() == 1));
  }

  @Override
  public Rows open() throws IOException {
    return new CsvRows(new InputStreamReader(input.open(), charset), input.name(), separator, 1);
  }

  @Override
  public String place(long line) {
    return input.name() + ", line " + line;
  }

  /** Returns the encoding that a byte-order mark declares, or null. */
  private static @Nullable Charset marked(byte[] sample) {
    String start = HexFormat.of().formatHex(sample, 0, Math.min(4, sample.length));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return StandardCharsets.UTF_16;
    }
    return start.startsWith("efbbbf") ? StandardCharsets.UTF_8 : null;
  }

  private static Charset unmarked(byte[] sample, String name, Listener listener) {
    int[] zeros = new int[2];
    int looked = Math.min(sample.length, 4096);
    for (int at = 0; at < looked; at++) {
      zeros[at % 2] += sample[at] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > looked / 4) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    CharBuffer chars = CharBuffer.allocate(sample.length);
    if (zeros[0] + zeros[1] > 0
        || !StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(sample), chars, false)
            .isError()) {
      return StandardCharsets.UTF_8;
    }
    listener.warn(
        name
            + " is not UTF-8, so it is read as windows-1252. If names look wrong, save it as UTF-8 or import it with --encoding.");
    return Charset.forName("windows-1252");
  }
}
