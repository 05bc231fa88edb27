package io.shortfall.table.grid;

import com.google.common.io.ByteStreams;
import io.shortfall.api.ShortfallException;
import io.shortfall.table.cell.Row;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML file of a workbook, streamed. It follows no DTD and reads no more than a limit. */
final class XmlPart implements Closeable {
  /**
   * The parser's own limits, whose defaults differ between JDKs. Those on entities count each
   * escaped sign in a formula, and guard against nothing where no DTD can declare one: 0 lifts
   * them.
   */
  private static final Map<String, String> LIMITS =
      Map.of(
          "jdk.xml.entityExpansionLimit", "0",
          "jdk.xml.entityReplacementLimit", "0",
          "jdk.xml.maxGeneralEntitySizeLimit", "0",
          "jdk.xml.totalEntitySizeLimit", "0",
          "jdk.xml.elementAttributeLimit", "10000",
          "jdk.xml.maxElementDepth", "10000",
          "jdk.xml.maxXMLNameLimit", "1000");

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final ZipEntry entry;
  private final CheckedInputStream in;
  private final XMLStreamReader xml;

  XmlPart(String workbook, ZipFile zip, String part, long limit) throws IOException {
    entry = zip.getEntry(part);
    if (entry == null) {
      throw new ZipException("No " + part);
    }
    if (entry.getSize() > limit) {
      throw ShortfallException.badInput(
          workbook
              + ": "
              + part
              + " unpacks to more than the limit of "
              + (limit >> 20)
              + " MB. Save the table as CSV, which has no limit on its size.");
    }
    // A part that understates its size is cut there, and then fails as damaged.
    in =
        new CheckedInputStream(
            ByteStreams.limit(zip.getInputStream(entry), entry.getSize()), new CRC32());
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    LIMITS.forEach(factory::setProperty);
    try {
      xml = factory.createXMLStreamReader(in);
    } catch (XMLStreamException e) {
      throw damaged(e);
    }
  }

  /** Moves to the next element with one of these names; false at the end. */
  boolean find(String... names) throws IOException {
    return findWithin("", names);
  }

  /** Moves to the next element with one of these names; false where {@code parent} ends. */
  boolean findWithin(String parent, String... names) throws IOException {
    for (int event = next(); event != XMLStreamConstants.END_DOCUMENT; event = next()) {
      if (event == XMLStreamConstants.END_ELEMENT && is(parent)) {
        return false;
      }
      for (int at = 0; event == XMLStreamConstants.START_ELEMENT && at < names.length; at++) {
        if (is(names[at])) {
          return true;
        }
      }
    }
    if (in.getChecksum().getValue() != entry.getCrc()) {
      throw new ZipException("Wrong checksum of " + entry.getName());
    }
    return false;
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  /** Returns the element's attribute, in any namespace, or an empty string. */
  String attribute(String name) {
    String value = xml.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  /** Returns the element's own text, cut just past the longest that a row may be. */
  String text() throws IOException {
    StringBuilder text = new StringBuilder();
    while (next() != XMLStreamConstants.END_ELEMENT && xml.hasText()) {
      if (text.length() <= Row.MAX_LENGTH) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      }
    }
    return text.toString();
  }

  /** Returns a string's runs joined, without their phonetic hints. */
  String richText() throws IOException {
    String parent = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    while (text.length() <= Row.MAX_LENGTH && findWithin(parent, "t", "rPh")) {
      if (is("t")) {
        text.append(unescape(text()));
      } else {
        findWithin("rPh");
      }
    }
    return text.toString();
  }

  /** Undoes the escapes of ECMA-376's ST_Xstring, such as _x000D_ for a carriage return. */
  static String unescape(String text) {
    if (!text.contains("_x")) {
      return text;
    }
    String plain =
        ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
    // Half of a surrogate pair is no character, and could not be stored.
    return StandardCharsets.UTF_8.newEncoder().canEncode(plain) ? plain : text;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private int next() throws IOException {
    try {
      return xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
    } catch (XMLStreamException e) {
      throw damaged(e);
    }
  }

  static IOException damaged(Exception cause) {
    IOException damaged = new ZipException(cause.getMessage());
    damaged.initCause(cause);
    return damaged;
  }
}
