package io.shortfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.Book;
import io.shortfall.api.BookRisk;
import io.shortfall.api.Books;
import io.shortfall.api.Limit;
import io.shortfall.api.Measure;
import io.shortfall.api.ShortfallException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

/** What a step hands to Oozie fits its limits, and survives being put into a node's XML. */
class OozieTest {
  private static final String AWKWARD = "R&D <]]>\nBcc: x \u0001\uffff";

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 3000})
  void twoThousandBreachesFitWhateverTheirNames(int repeats) throws Exception {
    String name = (AWKWARD + "債券📈").repeat(repeats);
    List<Limit> limits =
        IntStream.rangeClosed(0, 2000)
            .mapToObj(i -> new Limit(i + name, Measure.VAR, 0.99, 100, 100 + i))
            .toList();

    Properties captured = capture(limits);

    String list = captured.getProperty("breachList");
    List<String> lines = list.lines().toList();
    assertThat(captured).containsEntry("breaches", "2000").containsEntry("cvar", "2.0");
    assertThat(lines.get(0)).startsWith("2000R&D <]]").contains("VaR at 0.99 is 2,100");
    assertThat(lines.get(lines.size() - 1))
        .isEqualTo("and 1,%03d more".formatted(1001 - lines.size()));
    assertThat(lines).noneMatch(line -> line.startsWith("Bcc"));
    assertThat(throughXml(list)).isEqualTo(list);
  }

  @Test
  void aLimitThatHoldsIsNotListed() throws IOException {
    assertThat(capture(List.of(new Limit("Firm", Measure.CVAR, 0.99, 2, 2))))
        .containsEntry("breaches", "0")
        .doesNotContainKey("breachList");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "x"})
  void aFailureIsCutBetweenCharacters(String shift) throws Exception {
    String message =
        Oozie.mailable(ShortfallException.badInput(AWKWARD + shift + "📈".repeat(400)))
            .getMessage();

    assertThat(message).hasSizeLessThanOrEqualTo(500).endsWith("📈...");
    assertThat(throughXml(message)).isEqualTo(message);
  }

  private Properties capture(List<Limit> limits) throws IOException {
    BookRisk risk = new BookRisk(0.99, 1, 2, 0.1, Map.of(), null, null);
    Book firm = new Book("Firm", Map.of(), List.of(risk), Map.of());
    Path file = folder.resolve("captured");
    System.setProperty("oozie.action.output.properties", file.toString());
    try {
      Oozie.capture(new Books(100, 1, null, false, List.of(firm), limits));
    } finally {
      System.clearProperty("oozie.action.output.properties");
    }
    assertThat(Files.size(file)).isLessThanOrEqualTo(2048);
    Properties captured = new Properties();
    captured.load(new StringReader(Files.readString(file)));
    return captured;
  }

  private static String throughXml(String text) throws Exception {
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader("<body><![CDATA[" + text + "]]></body>")))
        .getDocumentElement()
        .getTextContent();
  }
}
