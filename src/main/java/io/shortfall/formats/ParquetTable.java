package io.shortfall.formats;

import io.shortfall.dataset.file.Field;
import io.shortfall.dataset.file.Piece;
import io.shortfall.dataset.file.Records;
import io.shortfall.dataset.file.SourceFile;
import io.shortfall.dataset.file.TableFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ColumnPath;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** A Parquet file. A piece is a row group. */
final class ParquetTable implements TableFile {
  private final FSDataInputStream in;
  private final ParquetMetadata footer;
  private final ParquetCodecs codecs;
  private final List<Field> fields = new ArrayList<>();
  private final Map<Integer, ParquetPages> lastRead = new HashMap<>();

  /** The first leaf of each field: a list's items, or the field itself. */
  private final List<ColumnDescriptor> leaves = new ArrayList<>();

  ParquetTable(FileSystem fs, SourceFile file) throws IOException {
    InputFile stored =
        new InputFile() {
          @Override
          public long getLength() {
            return file.bytes();
          }

          @Override
          public SeekableInputStream newStream() throws IOException {
            return HadoopStreams.wrap(fs.open(file.path()));
          }

          @Override
          public String toString() {
            return "it";
          }
        };
    try (SeekableInputStream stream = stored.newStream()) {
      var options = ParquetReadOptions.builder(new PlainParquetConfiguration()).build();
      footer = ParquetFileReader.readFooter(stored, options, stream);
    }
    for (Type field : schema().getFields()) {
      List<ColumnDescriptor> own = new MessageType("", field).getColumns();
      leaves.add(own.get(0));
      fields.add(
          new Field(field.getName(), own.size() == 1 ? typeOf(own.get(0)) : Field.Type.OTHER));
    }
    codecs = new ParquetCodecs(file);
    in = fs.open(file.path());
  }

  private MessageType schema() {
    return footer.getFileMetaData().getSchema();
  }

  private Field.Type typeOf(ColumnDescriptor leaf) {
    Field.Type type = ParquetValues.typeOf(leaf.getPrimitiveType());
    if (leaf.getMaxRepetitionLevel() == 0) {
      return leaf.getPath().length == 1 ? type : Field.Type.OTHER;
    }
    boolean list = leaf.getMaxRepetitionLevel() == 1 && leaf.getPath().length <= 3;
    return list ? Field.listOf(type) : Field.Type.OTHER;
  }

  @Override
  public List<Field> fields() {
    return fields;
  }

  @Override
  public List<Piece> pieces(int index, long bytes) {
    List<Piece> pieces = new ArrayList<>();
    long before = 0;
    for (BlockMetaData group : footer.getBlocks()) {
      long rows = group.getRowCount();
      if (rows > 0) {
        pieces.add(
            new Piece(index, group.getStartingPos(), group.getCompressedSize(), before, rows));
      }
      before += rows;
    }
    return pieces;
  }

  @Override
  public Optional<String> metadata(String key) {
    return Optional.ofNullable(footer.getFileMetaData().getKeyValueMetaData().get(key));
  }

  @Override
  public Records read(Piece piece, int[] wanted) {
    BlockMetaData group =
        footer.getBlocks().stream()
            .filter(block -> block.getRowCount() > 0 && block.getStartingPos() == piece.offset())
            .findFirst()
            .orElseThrow();
    return new Group(piece, wanted, group);
  }

  @Override
  public void close() throws IOException {
    codecs.close();
    in.close();
  }

  /** Returns the definition level of a row whose list has an item, be that item null or not. */
  private int itemLevel(ColumnDescriptor leaf) {
    int depth = 1;
    while (schema().getMaxRepetitionLevel(Arrays.copyOf(leaf.getPath(), depth)) == 0) {
      depth++;
    }
    return schema().getMaxDefinitionLevel(Arrays.copyOf(leaf.getPath(), depth));
  }

  private final class Group extends Records.Batched {
    private final List<ParquetColumn> columns = new ArrayList<>();
    private long left;

    Group(Piece piece, int[] chosen, BlockMetaData group) {
      super(fields, chosen, piece);
      left = piece.rows();
      Map<ColumnPath, ColumnChunkMetaData> chunks = new HashMap<>();
      group.getColumns().forEach(chunk -> chunks.put(chunk.getPath(), chunk));
      for (int field : wanted) {
        ColumnDescriptor leaf = leaves.get(field);
        ColumnChunkMetaData chunk =
            Objects.requireNonNull(chunks.get(ColumnPath.get(leaf.getPath())));
        ParquetPages pages = new ParquetPages(in, chunk, leaf, codecs, lastRead.get(field));
        lastRead.put(field, pages);
        columns.add(
            new ParquetColumn(
                pages, fields.get(field).isList() ? itemLevel(leaf) : -1, batch(field)));
      }
    }

    @Override
    protected int fill() throws IOException {
      int rows = (int) Math.min(left, batchRows);
      for (int c = 0; rows > 0 && c < columns.size(); c++) {
        columns.get(c).read(rows);
      }
      left -= rows;
      return rows;
    }

    @Override
    protected void skip(long rows) throws IOException {
      for (ParquetColumn column : columns) {
        column.skip(rows);
      }
      left -= rows;
      row += rows;
    }

    @Override
    public void close() {}
  }
}
