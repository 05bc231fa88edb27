package io.shortfall.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortfall.archive.Storage;
import io.shortfall.archive.TestArchives;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.hadoop.conf.Configuration;
import org.apache.orc.CompressionKind;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;
import org.apache.orc.storage.common.type.HiveDecimal;
import org.apache.orc.storage.ql.exec.vector.BytesColumnVector;
import org.apache.orc.storage.ql.exec.vector.ColumnVector;
import org.apache.orc.storage.ql.exec.vector.DecimalColumnVector;
import org.apache.orc.storage.ql.exec.vector.DoubleColumnVector;
import org.apache.orc.storage.ql.exec.vector.ListColumnVector;
import org.apache.orc.storage.ql.exec.vector.LongColumnVector;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/**
 * Writes small tables with Apache's own writers, in short row groups, pages, stripes and blocks.
 *
 * @param columns each as {@code name:type}; the types are double, float, long, decimal, string,
 *     date and list. A decimal has 6 places, and a list holds doubles.
 */
public record Tables(List<String> columns, List<Object[]> rows) {
  private static final int GROUP_ROWS = 37;

  public static Tables of(String columns, Object[]... rows) {
    return new Tables(List.of(columns.split(" ")), List.of(rows));
  }

  public static Object[] row(Object... values) {
    return values;
  }

  /** Writes a folder of so many parts, as Spark would. */
  public void writeParts(Path folder, int parts, String ending) throws IOException {
    for (int part = 0; part < parts; part++) {
      var some = rows.subList(part * rows.size() / parts, (part + 1) * rows.size() / parts);
      new Tables(columns, some).write(folder.resolve("part-0000" + part + "." + ending));
    }
    Files.write(folder.resolve("_SUCCESS"), new byte[0]);
  }

  /** Goes by the name's endings, as in {@code a.zstd.orc}; {@code a.v2.parquet} has newer pages. */
  public void write(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    String[] name = file.getFileName().toString().split("\\.");
    String codec =
        name.length > 2 && !name[1].equals("v2") ? name[1].toUpperCase(Locale.ROOT) : "SNAPPY";
    switch (name[name.length - 1]) {
      case "parquet" -> parquet(file, codec, List.of(name).contains("v2"));
      case "orc" -> orc(file, codec);
      case "avro" -> avro(file, codec);
      default -> Files.writeString(file, csv());
    }
  }

  public String csv() {
    StringBuilder text = new StringBuilder(join(",", this::name)).append('\n');
    for (Object[] row : rows) {
      text.append(join(",", c -> cell(row[c]))).append('\n');
    }
    return text.toString();
  }

  private static String cell(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Tables::cell).collect(Collectors.joining(";"));
    }
    return value == null ? "" : value.toString();
  }

  private String name(int column) {
    return columns.get(column).split(":")[0];
  }

  private String type(int column) {
    return columns.get(column).split(":")[1];
  }

  private String join(String joint, IntFunction<String> each) {
    return IntStream.range(0, columns.size()).mapToObj(each).collect(Collectors.joining(joint));
  }

  private static byte[] unscaled(Object decimal) {
    return ((BigDecimal) decimal).setScale(6).unscaledValue().toByteArray();
  }

  private void parquet(Path file, String codec, boolean versionTwo) throws IOException {
    IntFunction<String> field =
        c ->
            switch (type(c)) {
              case "long" -> "optional int64 %s;";
              case "decimal" -> "optional binary %s (DECIMAL(30,6));";
              case "string" -> "optional binary %s (STRING);";
              case "date" -> "optional int32 %s (DATE);";
              case "list" ->
                  "optional group %s (LIST) { repeated group list { optional double e; } }";
              default -> "optional " + type(c) + " %s;";
            };
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m {" + join(" ", c -> field.apply(c).formatted(name(c))) + "}");
    try (var writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withConf(new PlainParquetConfiguration())
            .withType(schema)
            .withCompressionCodec(CompressionCodecName.valueOf(codec))
            .withWriterVersion(versionTwo ? WriterVersion.PARQUET_2_0 : WriterVersion.PARQUET_1_0)
            .withRowGroupRowCountLimit(GROUP_ROWS)
            .withPageRowCountLimit(10)
            .withMinRowCountForPageSizeCheck(1)
            .build()) {
      for (Object[] row : rows) {
        Group group = new SimpleGroup(schema);
        IntStream.range(0, row.length).forEach(c -> add(group, c, row[c]));
        writer.write(group);
      }
    }
  }

  private static void add(Group group, int field, Object value) {
    if (value instanceof List<?> list) {
      Group items = group.addGroup(field);
      list.forEach(item -> add(items.addGroup(0), 0, item));
    } else if (value instanceof Double number) {
      group.add(field, number);
    } else if (value instanceof Float number) {
      group.add(field, number);
    } else if (value instanceof BigDecimal) {
      group.add(field, Binary.fromConstantByteArray(unscaled(value)));
    } else if (value instanceof Number whole) {
      group.add(field, whole.longValue());
    } else if (value instanceof LocalDate date) {
      group.add(field, (int) date.toEpochDay());
    } else if (value != null) {
      group.add(field, (String) value);
    }
  }

  private void orc(Path file, String codec) throws IOException {
    Map<String, String> types =
        Map.of("long", "bigint", "decimal", "decimal(30,6)", "list", "array<double>");
    TypeDescription schema =
        TypeDescription.fromString(
            "struct<"
                + join(",", c -> "`" + name(c) + "`:" + types.getOrDefault(type(c), type(c)))
                + ">");
    var path = new org.apache.hadoop.fs.Path(file.toUri());
    var options =
        OrcFile.writerOptions(new Configuration(false))
            .fileSystem(Storage.fileSystem(TestArchives.CONF, path))
            .setSchema(schema)
            .compress(CompressionKind.valueOf(codec));
    try (Writer writer = OrcFile.createWriter(path, options)) {
      VectorizedRowBatch batch = schema.createRowBatch(GROUP_ROWS);
      for (int r = 0; r < rows.size(); r++) {
        for (int c = 0; c < columns.size(); c++) {
          set(batch.cols[c], batch.size, rows.get(r)[c]);
        }
        if (++batch.size == GROUP_ROWS || r + 1 == rows.size()) {
          writer.addRowBatch(batch);
          writer.writeIntermediateFooter();
          batch.reset();
        }
      }
    }
  }

  private static void set(ColumnVector vector, int at, Object value) {
    if (value == null) {
      vector.noNulls = false;
      vector.isNull[at] = true;
    } else if (vector instanceof ListColumnVector lists) {
      List<?> items = (List<?>) value;
      lists.offsets[at] = lists.childCount;
      lists.lengths[at] = items.size();
      lists.child.ensureSize(lists.childCount + items.size(), true);
      items.forEach(item -> set(lists.child, lists.childCount++, item));
    } else if (vector instanceof DoubleColumnVector doubles) {
      doubles.vector[at] = ((Number) value).doubleValue();
    } else if (vector instanceof DecimalColumnVector decimals) {
      decimals.set(at, HiveDecimal.create((BigDecimal) value));
    } else if (vector instanceof LongColumnVector wholes) {
      wholes.vector[at] =
          value instanceof LocalDate date ? date.toEpochDay() : ((Number) value).longValue();
    } else {
      ((BytesColumnVector) vector).setVal(at, value.toString().getBytes(UTF_8));
    }
  }

  private void avro(Path file, String codec) throws IOException {
    Map<String, String> types =
        Map.of(
            "decimal", "{'type':'bytes','logicalType':'decimal','precision':30,'scale':6}",
            "date", "{'type':'int','logicalType':'date'}",
            "list", "{'type':'array','items':['null','double']}");
    String fields =
        join(
            ",",
            c ->
                "{'name':'%s','type':['null',%s]}"
                    .formatted(name(c), types.getOrDefault(type(c), "'" + type(c) + "'")));
    Schema schema =
        new Schema.Parser()
            .parse(("{'type':'record','name':'r','fields':[" + fields + "]}").replace('\'', '"'));
    try (var writer = new DataFileWriter<>(new GenericDatumWriter<>(schema))) {
      writer.setCodec(CodecFactory.fromString(codec.toLowerCase(Locale.ROOT))).setSyncInterval(300);
      writer.create(schema, file.toFile());
      for (Object[] row : rows) {
        GenericData.Record record = new GenericData.Record(schema);
        IntStream.range(0, row.length).forEach(c -> record.put(c, forAvro(row[c])));
        writer.append(record);
      }
    }
  }

  private static Object forAvro(Object value) {
    if (value instanceof LocalDate date) {
      return (int) date.toEpochDay();
    }
    if (value instanceof Integer whole) {
      return whole.longValue();
    }
    return value instanceof BigDecimal ? ByteBuffer.wrap(unscaled(value)) : value;
  }
}
