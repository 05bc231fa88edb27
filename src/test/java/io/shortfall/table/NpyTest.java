package io.shortfall.table;

import static io.shortfall.table.Imported.RETURNS;
import static io.shortfall.table.Imported.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Doubles;
import io.shortfall.api.ImportOptions;
import io.shortfall.api.ImportOptions.Missing;
import io.shortfall.numeric.Vectors;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NpyTest {
  @ParameterizedTest
  @ValueSource(strings = {"<f8", ">f8", "<f4", ">f4", "<i8", ">i4", "<i2", "|i1"})
  void everyTypeAndOrderGivesTheSameRows(String type) {
    double[][] rows = {{1, -2}, {3, 4}, {-5, 6}};
    assertThat(Imported.of(npy(type, "False", "3, 2", 1, -2, 3, 4, -5, 6), RETURNS).rows())
        .isDeepEqualTo(rows);
    assertThat(Imported.of(npy(type, "True", "3, 2", 1, 3, -5, -2, 4, 6), RETURNS).rows())
        .isDeepEqualTo(rows);
    assertThat(Imported.of(npy(type, "False", "2,", 1, -2), RETURNS).column(0))
        .containsExactly(1, -2);
  }

  @Test
  void unsignedNumbersStayPositive() {
    assertThat(Imported.of(npy("|u1", "False", "1,", 200), RETURNS).column(0)).containsExactly(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"<f4", "<f8"})
  void aCodeIsRefusedUntilItIsNamedAsAMark(String type) {
    double[] values = {0.0078125, -0.015625, 0.03125, -99.99, 0.015625, -0.0078125, 0.0234375};
    byte[] file = npy(type, "False", "7,", values);
    assertThat(refusal(() -> Imported.of(file, RETURNS)))
        .contains("row 4", "--missing-marks=-99.99 --missing drop-rows");
    assertThat(
            Imported.of(file, RETURNS.missingMarks(List.of("-99.99")).missing(Missing.DROP_ROWS))
                .column(0))
        .containsExactly(DoubleStream.of(values).filter(value -> value > -1).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"<f4", "<f8"})
  void columnsAreJudgedByTheirNumbers(String type) {
    double[] first = Sheet.noise(new Random(1), 30, 100, 9);
    double[] second = Sheet.noise(new Random(2), 30, 100, 9);
    double[] byColumn =
        Doubles.concat(
            IntStream.range(0, 30).asDoubleStream().toArray(),
            first,
            second,
            Vectors.plus(first, 1, second));
    byte[] file = npy(type, "True", "30, 4", byColumn);
    assertThat(Imported.of(file, RETURNS).assets()).containsExactly("A2", "A3");
    assertThat(Imported.of(file, RETURNS.ignoreColumns(List.of())).assets()).hasSize(4);
    byte[] matrix = npy(type, "False", "3, 3", 4, 1, 2, 1, 5, 3, 2, 3, 6);
    assertThat(refusal(() -> Imported.of(matrix, RETURNS))).contains("covariance");
  }

  @Test
  void optionsForTablesAreRefusedWithTheWayOut() {
    byte[] file = npy("<f8", "False", "3,", 1, -2, 3);
    assertThat(refusal(() -> Imported.of(file, RETURNS.sheet("One"))))
        .contains("Leave out --sheet");
    assertThat(refusal(() -> Imported.of(file, RETURNS.layout(ImportOptions.Layout.LONG))))
        .contains("Leave out --layout");
    assertThat(Imported.of(file, RETURNS).column(0)).containsExactly(1, -2, 3);
    assertThat(refusal(() -> Imported.of(file, RETURNS.from(LocalDate.of(2024, 1, 1)))))
        .contains("Use --last");
    assertThat(Imported.of(file, RETURNS.last(2)).column(0)).containsExactly(-2, 3);
  }

  @Test
  void optionsApplyAsToATable() {
    byte[] file = npy("<f8", "False", "3, 3", 1, 2, 0.5, 3, Double.NaN, 0.25, 5, 6, 0.25);
    assertThat(refusal(() -> Imported.of(file, RETURNS))).contains("row 2", "A2", "--missing");
    Imported imported =
        Imported.of(
            file,
            RETURNS
                .columns(List.of("A2", "A1"))
                .probabilityColumn("A3")
                .missing(Missing.DROP_ROWS));
    assertThat(imported.rows()).isDeepEqualTo(new double[][] {{2, 1}, {6, 5}});
    assertThat(imported.masses()).containsExactly(0.5, 0.25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"False", "True"})
  void anArrayLargerThanTheBufferIsReadToItsEnd(String fortran) {
    int rows = 22_000;
    byte[] file =
        npy(
            "<f8",
            fortran,
            rows + ", 100",
            IntStream.range(0, 100 * rows).asDoubleStream().toArray());
    double[] last = Imported.of(file, RETURNS.last(1)).rows()[0];
    assertThat(last[1]).isEqualTo(fortran.equals("True") ? 2 * rows - 1 : 100 * rows - 99);
  }

  @Test
  void whatIsNoTableOfNumbersIsRefused() {
    byte[] whole = npy("<f8", "False", "2, 1", 1, 2);
    for (int length = 6; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThat(refusal(() -> Imported.of(cut, RETURNS))).containsAnyOf("cut short", "damaged");
    }
    assertThat(refusal(() -> Imported.of(npy("<f8", "False", "1, 1, 1", 1), RETURNS)))
        .contains("dimension");
    assertThat(refusal(() -> Imported.of(npy("<c8", "False", "1,", 1), RETURNS)))
        .contains("astype");
    assertThat(refusal(() -> Imported.of(npy("<f8", "False", "1, 999999999", 1), RETURNS)))
        .contains("limit");
  }

  private static byte[] npy(String type, String fortran, String shape, double... numbers) {
    String fields =
        "{'descr': '" + type + "', 'fortran_order': " + fortran + ", 'shape': (" + shape + "), }\n";
    byte[] header =
        ("\u0093NUMPY\u0001\u0000" + (char) fields.length() + "\u0000" + fields)
            .getBytes(StandardCharsets.ISO_8859_1);
    ByteBuffer bytes = ByteBuffer.allocate(header.length + numbers.length * (type.charAt(2) - '0'));
    bytes.put(header).order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    String code = type.substring(1);
    for (double number : numbers) {
      switch (code) {
        case "f8" -> bytes.putDouble(number);
        case "f4" -> bytes.putFloat((float) number);
        case "i4" -> bytes.putInt((int) number);
        case "i2" -> bytes.putShort((short) number);
        case "i1", "u1" -> bytes.put((byte) (int) number);
        default -> bytes.putLong((long) number);
      }
    }
    return bytes.array();
  }
}
