package io.shortfall.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.OptionalLong;

/** A named input that can be opened again and again, on whatever file system holds it. */
public interface Source {
  /** Returns what messages call this input: its path as the user gave it. */
  String name();

  /** Opens the input at its start. The caller closes the stream. */
  InputStream open() throws IOException;

  /** Returns its number of bytes, if that is known without reading it. A pipe may say 0. */
  default OptionalLong size() throws IOException {
    return OptionalLong.empty();
  }

  /** Returns the input that this one means by {@code path}, which is relative to its folder. */
  Source sibling(String path);

  /** Returns a file on the local disk. */
  static Source of(Path file) {
    return new Source() {
      @Override
      public String name() {
        return file.toString();
      }

      @Override
      public InputStream open() throws IOException {
        return Files.newInputStream(file);
      }

      @Override
      public OptionalLong size() throws IOException {
        return OptionalLong.of(Files.size(file));
      }

      @Override
      public Source sibling(String path) {
        return of(file.resolveSibling(path));
      }
    };
  }

  /** Returns text in memory, as UTF-8. It has no siblings. */
  static Source of(String name, String text) {
    return of(name, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Returns bytes in memory, which are not copied. They have no siblings. */
  static Source of(String name, byte[] bytes) {
    return new Source() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public InputStream open() {
        return new ByteArrayInputStream(bytes);
      }

      @Override
      public OptionalLong size() {
        return OptionalLong.of(bytes.length);
      }

      @Override
      public Source sibling(String path) {
        return missing(path);
      }
    };
  }

  private static Source missing(String name) {
    return new Source() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public InputStream open() throws IOException {
        throw new NoSuchFileException(name);
      }

      @Override
      public Source sibling(String path) {
        return missing(path);
      }
    };
  }
}
