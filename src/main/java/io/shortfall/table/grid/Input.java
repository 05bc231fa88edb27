package io.shortfall.table.grid;

import com.google.common.hash.Hashing;
import com.google.common.hash.HashingInputStream;
import com.google.common.io.ByteStreams;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.Listener;
import io.shortfall.api.ShortfallException;
import io.shortfall.host.DiskException;
import io.shortfall.host.DiskOutput;
import io.shortfall.table.cell.Names;
import io.shortfall.text.Source;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * A user's file, unpacked and recognised by its first bytes, never by its name.
 *
 * <p>Each reading that reaches the end is digested, and all must agree: what was checked in one is
 * what is imported in the next.
 */
public final class Input implements Closeable {
  private static final int BUFFER = 1 << 16;

  private static final List<Map.Entry<String, String>> UNREAD =
      List.of(
          Map.entry("\u00D0\u00CF\u0011\u00E0", "an old or password-protected Excel workbook"),
          Map.entry(
              "PAR1\u0015",
              "a Parquet file, which only import reads, and only if it is not packed"),
          Map.entry("ARROW1", "an Arrow file"),
          Map.entry(
              "Obj\u0001", "an Avro file, which only import reads, and only if it is not packed"),
          Map.entry("\u0089HDF", "an HDF5 file"),
          Map.entry("%PDF", "a PDF document"),
          Map.entry("<!DOCTYPE", "a web page"),
          Map.entry("<!doctype", "a web page"),
          Map.entry("<html", "a web page"),
          Map.entry("<?xml", "an XML document"));

  private final Source source;
  private final TempFiles tempFiles = new TempFiles();
  private @Nullable ZipFile zip;
  private @Nullable ZipEntry member;
  private @Nullable String sha256;
  private long bytes;
  private Compression compression = Compression.NONE;
  private String start = "";

  private Input(Source source) {
    this.source = source;
  }

  /** Recognises the file, or refuses it. */
  public static Input of(Source source) throws IOException {
    Input input = new Input(source);
    try {
      input.recognise();
      return input;
    } catch (IOException | RuntimeException e) {
      input.close();
      throw e;
    }
  }

  /** Returns the message for a failure to read {@code source}, with the exit code that fits. */
  public static ShortfallException failure(Source source, IOException e) {
    String name = source.name();
    if (e instanceof NoSuchFileException || e instanceof FileNotFoundException) {
      return ShortfallException.badInput(name + ": there is no such file. Check the path.");
    }
    if (e instanceof AccessDeniedException) {
      return ShortfallException.badInput(name + " may not be read. Check its permissions.");
    }
    if (e instanceof ZipException || e instanceof EOFException) {
      return ShortfallException.badInput(
          name + " is cut short or damaged, and cannot be unpacked. Fetch or save it again.");
    }
    String verb = e instanceof DiskException ? "import " : "read ";
    return ShortfallException.environment("Cannot " + verb + name + ": " + e.getMessage(), e);
  }

  public String name() {
    return source.name();
  }

  public TempFiles tempFiles() {
    return tempFiles;
  }

  public boolean isNpy() {
    return start.startsWith("\u0093NUMPY");
  }

  /** Returns the cells of a text file or of a workbook's sheet. */
  public Grid grid(ImportOptions options, Listener listener) throws IOException {
    if (zip != null && member == null) {
      return new Workbook(name(), zip).sheet(options.sheet().orElse(null), listener);
    }
    if (options.sheet().isPresent()) {
      throw ShortfallException.badInput(name() + " is not a workbook. Leave out --sheet.");
    }
    return TextGrid.of(this, options, listener);
  }

  /** Returns every way to read the file: each visible sheet, or the text under each separator. */
  public List<Grid> grids(Listener listener) throws IOException {
    return zip != null && member == null
        ? new Workbook(name(), zip).visibleSheets()
        : TextGrid.candidates(this, listener);
  }

  /** Opens the unpacked bytes. */
  public InputStream open() throws IOException {
    if (zip != null && member != null) {
      return zip.getInputStream(member);
    }
    InputStream stored = new BufferedInputStream(digested(), BUFFER);
    try {
      stored.mark(Compression.START_BYTES);
      compression = Compression.of(name(), stored.readNBytes(Compression.START_BYTES));
      stored.reset();
      return compression.unpack(stored);
    } catch (IOException e) {
      stored.close();
      throw e;
    }
  }

  /** Tells whether the stored bytes are the table's own, so that a reader may start anywhere. */
  boolean isUnpacked() {
    return zip == null && compression == Compression.NONE;
  }

  /** Returns the length of the file as it is stored. */
  public long bytes() throws IOException {
    sha256();
    return bytes;
  }

  /** Returns the digest of the file as it is stored. */
  public String sha256() throws IOException {
    if (sha256 == null) {
      try (InputStream in = digested()) {
        ByteStreams.exhaust(in);
      }
    }
    return String.valueOf(sha256);
  }

  @Override
  public void close() throws IOException {
    try (tempFiles) {
      if (zip != null) {
        zip.close();
      }
    }
  }

  private void recognise() throws IOException {
    try (InputStream in = open()) {
      start = latin(in.readNBytes(16));
    }
    if (start.startsWith("PK\u0003\u0004") && zip == null) {
      openZip();
    }
    for (Map.Entry<String, String> format : UNREAD) {
      if (start.startsWith(format.getKey())) {
        throw ShortfallException.badInput(
            name() + " is " + format.getValue() + ". Save the table as CSV, xlsx or npy.");
      }
    }
  }

  /** A zip's directory is at its end, so it is read from a local copy. */
  private void openZip() throws IOException {
    Path copy = tempFiles.file();
    try (InputStream in = open();
        OutputStream out = new DiskOutput(copy)) {
      in.transferTo(out);
    }
    zip = new ZipFile(copy.toFile(), StandardCharsets.ISO_8859_1);
    if (Workbook.isIn(zip)) {
      return;
    }
    List<? extends ZipEntry> files =
        zip.stream().filter(e -> !e.isDirectory() && !e.getName().startsWith("__MACOSX")).toList();
    if (files.size() != 1) {
      throw ShortfallException.badInput(
          name()
              + " is neither an xlsx workbook nor a zip of one table: it holds "
              + Names.some(files.stream().map(ZipEntry::getName).toList())
              + ". Unpack it, or save the table as CSV or xlsx.");
    }
    member = files.get(0);
    recognise();
  }

  private InputStream digested() throws IOException {
    HashingInputStream hashed = new HashingInputStream(Hashing.sha256(), source.open());
    return new FilterInputStream(hashed) {
      private boolean ended;
      private long length;

      @Override
      public int read(byte[] buffer, int from, int count) throws IOException {
        int read = super.read(buffer, from, count);
        length += Math.max(0, read);
        if (read < 0 && !ended) {
          ended = true;
          bytes = length;
          agree(hashed.hash().toString());
        }
        return read;
      }
    };
  }

  private void agree(String found) {
    if (sha256 != null && !sha256.equals(found)) {
      throw ShortfallException.badInput(
          name()
              + " changed while it was being read. Wait until it is complete; if it is a pipe, save"
              + " it to a file.");
    }
    sha256 = found;
  }

  private static String latin(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
