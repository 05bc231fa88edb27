package io.shortfall.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.Supplier;

/** This release of Shortfall. */
public final class Product {
  private static final Supplier<String> VERSION = Suppliers.memoize(Product::read);

  private Product() {}

  /** Returns the version in {@code pom.xml}. */
  public static String version() {
    return VERSION.get();
  }

  private static String read() {
    try (InputStream in = Product.class.getResourceAsStream("version.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
