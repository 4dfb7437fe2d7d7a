package dev.womsim.tools;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.womsim.device.ftl.PageCodec;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.ftl.SlotEstimate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.womsim");

  private static final String DRIVE_AND_CHIP = "dev\\.womsim\\.device\\.(ftl|image)\\..*";

  private static final String API = "dev.womsim.tools.api";

  private static final List<String> BELOW_COMMANDS =
      List.of("api", "experiment", "sweep", "setup", "settings", "workload", "chip");

  private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--[a-z][a-z-]*|JAVA_OPTS");

  private static final List<String> SLURM =
      List.of(
          "--parsable",
          "--job-name",
          "--output",
          "--array",
          "--all",
          "--noheader",
          "--format",
          "--user",
          "--clusters",
          "--ar",
          "--wr");

  /** Each may import only those before it. */
  private static final List<String> MODULES =
      List.of("device", "womcodes", "registers", "fs", "tools");

  @Test
  void everyClassLiesInAKnownModule() {
    noClasses().should().resideOutsideOfPackages(packages(MODULES)).check(CLASSES);
  }

  @Test
  void importsGoOnlyDownTheModules() {
    for (int i = 1; i < MODULES.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(MODULES.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(MODULES.subList(i, MODULES.size())))
          .check(CLASSES);
    }
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.womsim.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /** Two released static methods, {@code SlotEstimate.of} and {@code Scheme.plain}, look back. */
  @Test
  void classesOfTheDriveAndTheChipHaveNoCycles() {
    SliceAssignment byFile =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getName().matches(DRIVE_AND_CHIP)
                ? SliceIdentifier.of(type.getName().replaceAll("\\$.*", ""))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "files";
          }
        };
    slices()
        .assignedFrom(byFile)
        .should()
        .beFreeOfCycles()
        .ignoreDependency(SlotEstimate.class, Scheme.class)
        .ignoreDependency(SlotEstimate.class, PageCodec.class)
        .ignoreDependency(Scheme.class.getName(), "dev.womsim.device.ftl.PlainCodec")
        .check(CLASSES);
  }

  @Test
  void packagesOfTheDriveAndTheChipHaveUpToTwentyFiles() {
    assertThat(
            CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && type.getName().matches(DRIVE_AND_CHIP))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
        .isNotEmpty()
        .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(20));
  }

  @Test
  void upperLayersReachCellsOnlyThroughTheChip() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "dev.womsim.device.ftl..", "dev.womsim.womcodes..", "dev.womsim.registers..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.womsim.device.image..", "net.openhft..")
        .check(CLASSES);
  }

  @Test
  void registersKnowNothingOfDrivesOrSchemes() {
    noClasses()
        .that()
        .resideInAPackage("dev.womsim.registers..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.womsim.device.ftl..", "dev.womsim.womcodes.scheme..")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.womsim.tools.cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }

  @Test
  void experimentsAndSweepsDependOnNoCommandLine() {
    noClasses()
        .that()
        .resideInAnyPackage(
            BELOW_COMMANDS.stream()
                .map(name -> "dev.womsim.tools." + name + "..")
                .toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "dev.womsim.tools.cli..")
        .check(CLASSES);
  }

  /** Slurm's own options are no flags of womsim. */
  @Test
  void experimentsAndSweepsNameNoFlag() throws IOException {
    for (String name : BELOW_COMMANDS) {
      try (Stream<Path> files =
          Files.walk(Outside.PROJECT.resolve("tools/src/main/java/dev/womsim/tools/" + name))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          assertThat(FLAG.matcher(Files.readString(file)).results().map(MatchResult::group))
              .as("%s", file)
              .filteredOn(
                  flag ->
                      !(file.endsWith("Slurm.java") || file.endsWith("Cluster.java"))
                          || !SLURM.contains(flag))
              .isEmpty();
        }
      }
    }
  }

  @Test
  void experimentApiShowsOnlyItsOwnTypesAndExportedOnes() {
    List<JavaClass> api =
        CLASSES.stream()
            .filter(type -> type.getPackageName().equals(API) && isVisible(type))
            .toList();
    Stream<JavaClass> shown =
        api.stream()
            .flatMap(
                type ->
                    Stream.concat(
                        type.getAllRawInterfaces().stream(),
                        type.getMembers().stream()
                            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                            .flatMap(member -> member.getAllInvolvedRawTypes().stream())));

    assertThat(api).isNotEmpty().noneMatch(JavaClass::isRecord);
    assertThat(shown.map(type -> type.getBaseComponentType().getPackageName()).distinct())
        .filteredOn(name -> !name.startsWith("java."))
        .containsExactlyInAnyOrder(API, "dev.womsim.device.ftl", "dev.womsim.device.nand");
  }

  private static boolean isVisible(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
  }

  private static String[] packages(List<String> modules) {
    return modules.stream().map(module -> "dev.womsim." + module + "..").toArray(String[]::new);
  }
}
