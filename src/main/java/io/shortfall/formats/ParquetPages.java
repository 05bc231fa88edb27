package io.shortfall.formats;

import com.google.common.io.CountingInputStream;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.zip.CRC32;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/**
 * Walks the pages of one column in one row group, and hands each to Parquet's decoders.
 *
 * <p>Parquet's own {@code readRowGroup} holds a whole row group, which can be gigabytes: pyarrow
 * puts a million rows in one, however long their lists are. This holds one page.
 */
final class ParquetPages {
  private static final int HEADER_BUFFER_BYTES = 4096;

  /** A source of repetition or definition levels. */
  interface Levels {
    void read(int[] into, int count) throws IOException;
  }

  /**
   * A page's decoders.
   *
   * @param entries the number of its values and nulls
   * @param plain the values' bytes, if they are in the plain encoding
   */
  record Page(
      int entries,
      Levels repetition,
      Levels definition,
      ValuesReader values,
      @Nullable ByteBuffer plain) {}

  private final FSDataInputStream file;
  private final ColumnChunkMetaData chunk;
  private final CompressionCodecName codec;
  private final ColumnDescriptor leaf;
  private final ParquetCodecs codecs;
  private final CRC32 crc = new CRC32();
  private long position;
  private long entriesLeft;
  private @Nullable PageHeader header;
  private @Nullable PageHeader dictionaryHeader;
  private long dictionaryPosition;

  /** Held only while the pages use it: it can be as large as one, and there are many columns. */
  private @Nullable Dictionary dictionary;

  private byte[] bytes;

  /**
   * Stands before the first page.
   *
   * @param before the column in the row group that was read last, whose buffer is used again
   */
  ParquetPages(
      FSDataInputStream file,
      ColumnChunkMetaData chunk,
      ColumnDescriptor leaf,
      ParquetCodecs codecs,
      @Nullable ParquetPages before) {
    bytes = before == null ? new byte[0] : before.bytes;
    this.file = file;
    this.chunk = chunk;
    this.leaf = leaf;
    this.codecs = codecs;
    codec = chunk.getCodec();
    position = chunk.getStartingPos();
    entriesLeft = chunk.getValueCount();
  }

  ColumnDescriptor leaf() {
    return leaf;
  }

  boolean hasNext() {
    return entriesLeft > 0;
  }

  /** Passes over whole pages of at most so many entries together, and returns how many. */
  long skip(long entries) throws IOException {
    long skipped = 0;
    while (hasNext() && skipped + entries(peek()) <= entries) {
      skipped += entries(peek());
      pass(peek());
    }
    return skipped;
  }

  /** Returns the next page, which ends the use of the last. */
  Page next() throws IOException {
    if (!hasNext()) {
      throw new EOFException("a column has fewer values than its row group has rows");
    }
    PageHeader next = peek();
    var stated =
        next.isSetData_page_header()
            ? next.getData_page_header().getEncoding()
            : next.getData_page_header_v2().getEncoding();
    if (!encoding(stated).usesDictionary()) {
      dictionary = null;
    } else if (dictionary == null) {
      dictionary = readDictionary(Objects.requireNonNull(dictionaryHeader));
    }
    Page page = next.isSetData_page_header() ? versionOne(next) : versionTwo(next);
    pass(next);
    return page;
  }

  private void pass(PageHeader page) {
    position += page.getCompressed_page_size();
    entriesLeft -= entries(page);
    header = null;
  }

  /** Returns the header of the next page of data, having passed any dictionary before it. */
  private PageHeader peek() throws IOException {
    while (header == null) {
      var in =
          new CountingInputStream(
              new BufferedInputStream(new From(file, position), HEADER_BUFFER_BYTES));
      PageHeader next = Util.readPageHeader(in);
      position += in.getCount();
      if (next.isSetData_page_header() || next.isSetData_page_header_v2()) {
        header = next;
      } else {
        if (next.isSetDictionary_page_header()) {
          dictionaryHeader = next;
          dictionaryPosition = position;
        }
        position += next.getCompressed_page_size();
      }
    }
    return header;
  }

  private static int entries(PageHeader page) {
    return page.isSetData_page_header()
        ? page.getData_page_header().getNum_values()
        : page.getData_page_header_v2().getNum_values();
  }

  private Dictionary readDictionary(PageHeader page) throws IOException {
    load(page, dictionaryPosition, 0, codec);
    Encoding encoding = encoding(page.getDictionary_page_header().getEncoding());
    BytesInput own = BytesInput.from(bytes, 0, page.getUncompressed_page_size());
    if (leaf.getPrimitiveType().getPrimitiveTypeName().javaType == Binary.class) {
      // A dictionary of text keeps the bytes that it is given.
      bytes = new byte[0];
    }
    int size = page.getDictionary_page_header().getNum_values();
    return encoding.initDictionary(leaf, new DictionaryPage(own, size, encoding));
  }

  /** Fills {@link #bytes} with the page, of which the first {@code unpacked} were never packed. */
  private void load(PageHeader page, long start, int unpacked, CompressionCodecName packing)
      throws IOException {
    int length = page.getCompressed_page_size();
    int size = page.getUncompressed_page_size();
    if (length > chunk.getTotalSize() || size > chunk.getTotalUncompressedSize()) {
      throw new IOException("a page is longer than its column");
    }
    byte[] stored = codecs.buffer(length);
    file.readFully(start, stored, 0, length);
    if (page.isSetCrc()) {
      crc.reset();
      crc.update(stored, 0, length);
      if ((int) crc.getValue() != page.getCrc()) {
        throw new IOException("a page does not match its checksum");
      }
    }
    bytes = bytes.length < size ? new byte[size + size / 16] : bytes;
    System.arraycopy(stored, 0, bytes, 0, unpacked);
    if (size > unpacked) {
      codecs.unpack(packing, stored, unpacked, length - unpacked, bytes, size - unpacked);
    }
  }

  private Page versionOne(PageHeader page) throws IOException {
    load(page, position, 0, codec);
    DataPageHeader data = page.getData_page_header();
    int entries = data.getNum_values();
    ByteBufferInputStream in = stream(0, page.getUncompressed_page_size());
    Levels repetition =
        levels(data.getRepetition_level_encoding(), ValuesType.REPETITION_LEVEL, entries, in);
    Levels definition =
        levels(data.getDefinition_level_encoding(), ValuesType.DEFINITION_LEVEL, entries, in);
    return page(entries, repetition, definition, encoding(data.getEncoding()), in);
  }

  private Page versionTwo(PageHeader page) throws IOException {
    DataPageHeaderV2 data = page.getData_page_header_v2();
    int repeats = data.getRepetition_levels_byte_length();
    int both = repeats + data.getDefinition_levels_byte_length();
    load(page, position, both, data.isIs_compressed() ? codec : CompressionCodecName.UNCOMPRESSED);
    return page(
        data.getNum_values(),
        levels(leaf.getMaxRepetitionLevel(), stream(0, repeats)),
        levels(leaf.getMaxDefinitionLevel(), stream(repeats, both)),
        encoding(data.getEncoding()),
        stream(both, page.getUncompressed_page_size()));
  }

  private Page page(
      int entries,
      Levels repetition,
      Levels definition,
      Encoding encoding,
      ByteBufferInputStream in)
      throws IOException {
    ByteBuffer rest = in.slice(in.available()).slice().order(ByteOrder.LITTLE_ENDIAN);
    ValuesReader values =
        encoding.usesDictionary()
            ? encoding.getDictionaryBasedValuesReader(
                leaf, ValuesType.VALUES, Objects.requireNonNull(dictionary))
            : encoding.getValuesReader(leaf, ValuesType.VALUES);
    values.initFromPage(entries, ByteBufferInputStream.wrap(rest.duplicate()));
    return new Page(
        entries, repetition, definition, values, encoding == Encoding.PLAIN ? rest : null);
  }

  private Levels levels(
      org.apache.parquet.format.Encoding stated,
      ValuesType type,
      int entries,
      ByteBufferInputStream in)
      throws IOException {
    int most =
        type == ValuesType.REPETITION_LEVEL
            ? leaf.getMaxRepetitionLevel()
            : leaf.getMaxDefinitionLevel();
    if (most == 0 || encoding(stated) == Encoding.RLE) {
      return levels(most, most == 0 ? in : in.sliceStream(BytesUtils.readIntLittleEndian(in)));
    }
    ValuesReader reader = encoding(stated).getValuesReader(leaf, type);
    reader.initFromPage(entries, in);
    return (into, count) -> {
      for (int i = 0; i < count; i++) {
        into[i] = reader.readInteger();
      }
    };
  }

  private static Levels levels(int most, InputStream in) {
    return most == 0 ? (into, count) -> {} : new LevelRuns(most, in);
  }

  private ByteBufferInputStream stream(int from, int to) {
    return ByteBufferInputStream.wrap(ByteBuffer.wrap(bytes, from, to - from));
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stated) {
    return Encoding.valueOf(stated.name());
  }

  /** Reads from a place in a file without moving the file's own position, which columns share. */
  private static final class From extends InputStream {
    private final FSDataInputStream file;
    private long position;

    From(FSDataInputStream file, long position) {
      this.file = file;
      this.position = position;
    }

    @Override
    public int read(byte[] into, int start, int length) throws IOException {
      int read = file.read(position, into, start, length);
      position += Math.max(0, read);
      return read;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }
  }
}
