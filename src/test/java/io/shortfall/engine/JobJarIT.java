package io.shortfall.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class JobJarIT {
  @Test
  void noClassInTheJobJarCanClashWithAClusters() throws IOException {
    try (ZipFile jar = new ZipFile("target/shortfall.jar")) {
      List<String> classes =
          jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")).toList();

      assertThat(classes).contains("io/shortfall/shaded/avro/file/DataFileStream.class");
      assertThat(classes).filteredOn(name -> !name.startsWith("io/shortfall/")).isEmpty();
      assertThat(classes).filteredOn(name -> name.matches(".*/(hadoop|ortools)/.*")).isEmpty();
    }
  }
}
