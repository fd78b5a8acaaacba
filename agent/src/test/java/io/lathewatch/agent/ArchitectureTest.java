package io.lathewatch.agent;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import io.lathewatch.agent.cli.StrayLogic;
import io.lathewatch.drivers.opcua.OpcUaEndpoint;
import io.lathewatch.drivers.opcua.ServerTrust;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Instant;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ArchitectureTest {
  private static final JavaClasses MAIN = mainClasses();

  private static final String CLI = "io.lathewatch.agent.cli..";

  private static final ArchRule ONLY_FLAGS_AND_TEXT =
      classes()
          .that()
          .resideInAPackage(CLI)
          .and()
          .areTopLevelClasses()
          .should()
          .beAnnotatedWith(CommandLine.Command.class)
          .orShould()
          .haveNameMatching(".*(Flags|Text|\\.Output|\\.package-info)");

  private static final ArchRule NO_WORK =
      noClasses()
          .that()
          .resideInAPackage(CLI)
          .should()
          .dependOnClassesThat()
          .belongToAnyOf(
              Math.class, Files.class, Thread.class, ServerTrust.class, OpcUaEndpoint.class)
          .orShould()
          .dependOnClassesThat()
          .haveNameMatching(
              "java\\.(math|sql|nio\\.channels)\\..*|java\\.net\\..*Socket|.*\\.(File\\w+Stream|Executors)");

  private static JavaClasses mainClasses() {
    return new ClassFileImporter()
        .withImportOption(new com.tngtech.archunit.core.importer.ImportOption.DoNotIncludeTests())
        .importPackages(
            "io.lathewatch.agent",
            "io.lathewatch.drivers",
            "io.lathewatch.mechanics",
            "io.lathewatch.simulator");
  }

  @Test
  void onlyTheDemoAndTheCommandLineKnowTheSimulator() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "io.lathewatch.agent.cli.simulation",
            "io.lathewatch.agent.demo",
            "io.lathewatch.simulator..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.lathewatch.simulator..")
        .check(MAIN);
  }

  @Test
  void theSimulatorSharesNoPhysicsWithTheAgent() {
    noClasses()
        .that()
        .resideInAnyPackage("io.lathewatch.simulator..", "io.lathewatch.drivers..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.lathewatch.mechanics..", "io.lathewatch.agent..")
        .check(MAIN);
  }

  @Test
  void mechanicsIsAPlainLibrary() {
    noClasses()
        .that()
        .resideInAPackage("io.lathewatch.mechanics..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.lathewatch.agent..",
            "io.lathewatch.drivers..",
            "java.nio.file..",
            "java.net..",
            "org.slf4j..")
        .check(MAIN);
  }

  @Test
  void theAgentsPackagesHaveNoCycle() {
    slices().matching("io.lathewatch.agent.(**)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void theCoreHasNoThreadAndNoClock() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "io.lathewatch.mechanics..",
            "..agent.core..",
            "..agent.signal..",
            "..agent.wear..",
            "..agent.alarm..",
            "..agent.steering..",
            "..agent.compensation..")
        .should()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, Executors.class, Instant.class, Clock.class)
        .check(MAIN);
  }

  @Test
  void theCommandLineHoldsOnlyFlagsAndText() {
    ONLY_FLAGS_AND_TEXT.check(MAIN);
    NO_WORK.check(MAIN);
    noClasses()
        .that()
        .resideOutsideOfPackage(CLI)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(MAIN);
  }

  @Test
  void logicInTheCommandLineIsFound() {
    JavaClasses stray = new ClassFileImporter().importClasses(StrayLogic.class);
    assertThatThrownBy(() -> ONLY_FLAGS_AND_TEXT.check(stray)).hasMessageContaining("StrayLogic");
    assertThatThrownBy(() -> NO_WORK.check(stray))
        .hasMessageContainingAll("Math.sqrt", "Files.exists", "Thread.yield");
  }
}
