package io.shortfall;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import io.shortfall.api.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the packages to their layers, and the Java API to its own types. */
class ArchitectureTest {
  private static final String ROOT = "io.shortfall";

  /** From the bottom up. A package may use itself, its subpackages, and lower layers. */
  private static final List<Set<String>> LAYERS =
      List.of(
          Set.of("api"),
          Set.of("numeric", "text", "loader", "host"),
          Set.of("scenario", "optim"),
          Set.of("archive", "loss", "table", "model"),
          Set.of("engine", "evaluation", "mandate", "book"),
          Set.of("job", "problem", "dataset", "doctor"),
          Set.of("measure", "formats"),
          Set.of("certificate"),
          Set.of("solver", "backtest"),
          Set.of("run"),
          Set.of("report", "seal"),
          Set.of(""),
          Set.of("cli"));

  private static JavaClasses classes;

  @BeforeAll
  static void load() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    classes =
        new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages(ROOT);
  }

  @Test
  void eachPackageUsesOnlyLowerLayers() {
    List<String> upward = new ArrayList<>();
    for (JavaClass user : classes) {
      for (Dependency use : user.getDirectDependenciesFromSelf()) {
        JavaClass used = use.getTargetClass();
        if (isOurs(used)
            && !topPackage(used).equals(topPackage(user))
            && layer(used) >= layer(user)) {
          upward.add(use.getDescription());
        }
      }
    }
    assertThat(classes).isNotEmpty();
    assertThat(upward).isEmpty();
  }

  /** The layers say nothing of a package and its own subpackages. */
  @Test
  void noPackagesUseEachOtherInACycle() {
    SlicesRuleDefinition.slices().matching("io.(**)").should().beFreeOfCycles().check(classes);
  }

  @Test
  void theMathematicsKnowsNothingOfHadoop() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            ROOT,
            "..cli",
            "..run",
            "..report",
            "..seal",
            "..engine..",
            "..archive",
            "..dataset..",
            "..doctor",
            "..formats")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.hadoop..")
        .check(classes);
  }

  @Test
  void onlyTheEngineKnowsMapReduce() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..engine..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.hadoop.mapreduce..", "org.apache.hadoop.mapred..")
        .check(classes);
  }

  /** In the job jar, only that package can see these libraries, and none can see that package. */
  @Test
  void onlyTheFormatsKnowTheirLibraries() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..formats")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..formats",
            "org.apache.parquet..",
            "org.apache.orc..",
            "com.github.luben..",
            "io.airlift..",
            "org.tukaani..",
            "org.apache.commons.compress..")
        .check(classes);
  }

  @Test
  void allButTheApiIsMarkedInternal() {
    for (JavaClass type : classes) {
      assertThat(type.getPackage().isAnnotatedWith(Internal.class))
          .as(type.getPackageName())
          .isEqualTo(!isApi(type));
    }
  }

  @Test
  void theApiShowsNoInternalType() {
    for (JavaClass type : classes) {
      if (mayBeShown(type) && type.getModifiers().contains(JavaModifier.PUBLIC)) {
        for (JavaCodeUnit member : type.getCodeUnits()) {
          if (member.getModifiers().contains(JavaModifier.PUBLIC)
              && !member.isAnnotatedWith(Internal.class)) {
            assertThat(member.getAllInvolvedRawTypes())
                .as(member.getFullName())
                .allMatch(ArchitectureTest::mayBeShown);
          }
        }
      }
    }
  }

  private static boolean mayBeShown(JavaClass type) {
    return isOurs(type)
        ? isApi(type) && !isInternal(type.getBaseComponentType())
        : type.getPackageName().matches("java\\..*|org\\.apache\\.hadoop\\.conf|");
  }

  private static boolean isInternal(JavaClass type) {
    return type.isAnnotatedWith(Internal.class)
        || type.getEnclosingClass().filter(ArchitectureTest::isInternal).isPresent();
  }

  private static boolean isOurs(JavaClass type) {
    return type.getPackageName().startsWith(ROOT);
  }

  private static boolean isApi(JavaClass type) {
    return topPackage(type).isEmpty() || topPackage(type).equals("api");
  }

  /** Returns the package directly under the root that holds a class; "" for the root's own. */
  private static String topPackage(JavaClass type) {
    String[] names = type.getPackageName().split("\\.");
    return names.length > 2 ? names[2] : "";
  }

  private static int layer(JavaClass type) {
    for (int layer = 0; layer < LAYERS.size(); layer++) {
      if (LAYERS.get(layer).contains(topPackage(type))) {
        return layer;
      }
    }
    throw new AssertionError(type.getPackageName() + " has no layer; add it to LAYERS");
  }
}
