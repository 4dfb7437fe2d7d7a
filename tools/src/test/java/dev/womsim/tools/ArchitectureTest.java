package dev.womsim.tools;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.womsim");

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

  private static String[] packages(List<String> modules) {
    return modules.stream().map(module -> "dev.womsim." + module + "..").toArray(String[]::new);
  }
}
