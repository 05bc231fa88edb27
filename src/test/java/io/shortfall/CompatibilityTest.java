package io.shortfall;

import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.Listener;
import io.shortfall.api.Loss;
import io.shortfall.cli.Desk;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What release 0.1.0 offered is still offered. {@link PackageIT} runs a program of that time. */
class CompatibilityTest {
  static final Path RELEASE = Path.of("src/test/resources/io/shortfall/release-0.1.0");

  /**
   * The listing has each public class that was not {@code @Internal}, and below it such members of
   * it, by reflection on that release's jar. A line holds the descriptor and the type arguments.
   */
  @Test
  void everyClassAndMemberRemains() throws Exception {
    for (String entry : Files.readString(RELEASE.resolve("api.txt")).split("\n\n")) {
      List<String> then = entry.lines().toList();
      Class<?> type = Class.forName(then.get(0));
      List<String> now = new ArrayList<>(List.of(type.getName()));
      now.add(Modifier.toString(type.getModifiers()));
      now.add("extends " + type.getSuperclass());
      Stream.of(type.getInterfaces()).map(face -> "is " + face.getName()).forEach(now::add);
      Stream.of(type.getConstructors()).map(Constructor::toGenericString).forEach(now::add);
      Stream.of(type.getMethods()).map(Method::toGenericString).forEach(now::add);
      Stream.of(type.getFields()).map(Field::toGenericString).forEach(now::add);
      assertThat(now).containsAll(then);
    }
  }

  @Test
  void noInterfaceAsksMoreOfThoseWhoImplementIt() {
    assertThat(abstractMethods(Listener.class)).isEmpty();
    assertThat(abstractMethods(Loss.class)).containsExactly("of");
    assertThat(abstractMethods(Loss.Convex.class)).containsExactlyInAnyOrder("of", "gradient");
  }

  /** A line of the listing is a command, then the options in its help, each with any choices. */
  @Test
  void everyCommandOptionAndChoiceRemains() throws IOException {
    Desk desk = new Desk(RELEASE);
    String commands = desk.succeeds("--help").out();
    for (String line : Files.readAllLines(RELEASE.resolve("commands.txt"))) {
      List<String> words = List.of(line.split(" "));
      assertThat(commands).contains("\n  " + words.get(0) + " ");
      String[] entries = desk.succeeds(words.get(0) + " --help").out().split("\n {2,6}(?=--)");
      List<List<String>> offered =
          Stream.of(entries).map(entry -> List.of(entry.split("[^\\w-]+"))).toList();
      for (String option : words.subList(1, words.size())) {
        List<String> parts = List.of(option.split("[=,]"));
        assertThat(offered)
            .as("%s %s", words.get(0), option)
            .anyMatch(entry -> entry.get(0).equals(parts.get(0)) && entry.containsAll(parts));
      }
    }
  }

  private static Stream<String> abstractMethods(Class<?> type) {
    return Stream.of(type.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(Method::getName);
  }
}
