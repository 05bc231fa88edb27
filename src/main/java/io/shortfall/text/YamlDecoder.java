package io.shortfall.text;

import io.shortfall.api.ShortfallException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;

/** A YAML file's bytes as text, in whichever encoding an editor saved them. */
final class YamlDecoder {
  /** Room for the largest model that {@code fit} writes. */
  static final int MAX_BYTES = 128 << 20;

  private YamlDecoder() {}

  static String decode(Source source) {
    byte[] bytes = bytes(source);
    String text;
    try {
      text = charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static byte[] bytes(Source source) {
    try {
      return WholeFile.read(source, MAX_BYTES)
          .orElseThrow(
              () ->
                  ShortfallException.badInput(
                      source.name()
                          + " is over the limit of "
                          + (MAX_BYTES >> 20)
                          + " MB for a YAML file. Check that it is the right file"));
    } catch (FileNotFoundException | NoSuchFileException e) {
      throw ShortfallException.badInput(source.name() + ": no such file; check the path");
    } catch (IOException e) {
      throw ShortfallException.environment(
          "cannot read " + source.name() + ": " + e.getMessage(), e);
    }
  }

  /** YAML starts with a byte-order mark or an ASCII character, whose zero bytes tell the width. */
  private static Charset charset(byte[] bytes) {
    if (bytes.length < 4) {
      return StandardCharsets.UTF_8;
    }
    int start = ByteBuffer.wrap(bytes).getInt();
    if (start >>> 16 == 0) {
      return Charset.forName("UTF-32BE");
    }
    if ((start & 0xFFFF) == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (start >>> 16 == 0xFEFF || bytes[0] == 0) {
      return StandardCharsets.UTF_16BE;
    }
    if (start >>> 16 == 0xFFFE || bytes[1] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }
}
