package io.hgjoin;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the order of the packages: each may use only those before it. */
class ArchitectureTest {
  private static final List<String> ORDER =
      List.of(
          "io.hgjoin.array..",
          "io.hgjoin.graph..",
          "io.hgjoin.resource..",
          "io.hgjoin.builder..",
          "io.hgjoin.load..",
          "io.hgjoin.label..",
          "io.hgjoin.index..",
          "io.hgjoin.list..",
          "io.hgjoin.search..",
          "io.hgjoin.match..",
          "io.hgjoin.store..",
          "io.hgjoin.open..",
          "io.hgjoin.batch..",
          "io.hgjoin.operator..",
          "io.hgjoin.join..",
          "io.hgjoin.plan..",
          "io.hgjoin.sql..",
          "io.hgjoin.rel..",
          "io.hgjoin.rule..",
          "io.hgjoin.bind..",
          "io.hgjoin.adapter..",
          "io.hgjoin",
          "io.hgjoin.prepare..",
          "io.hgjoin.jdbc..",
          "io.hgjoin.result..",
          "io.hgjoin.server..",
          "io.hgjoin.explorer..",
          "io.hgjoin.cli..");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/sql/parser/"))
          .importUrl(HgGraph.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyClassIsInAListedPackage() {
    classes().should().resideInAnyPackage(packages(0, ORDER.size())).check(CLASSES);
  }

  @Test
  void packagesUseOnlyEarlierPackages() {
    for (int i = 0; i < ORDER.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(ORDER.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(i + 1, ORDER.size()))
          .allowEmptyShould(true)
          .check(CLASSES);
    }
  }

  @Test
  void noTwoPackagesFormACycle() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            CLASSES.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void packagesBeforeSqlKnowNothingOfCalcite() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(0, ORDER.indexOf("io.hgjoin.sql..")))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.calcite..")
        .allowEmptyShould(true)
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLineAndTheServersUseOptionalLibraries() {
    noClasses()
        .that()
        .resideOutsideOfPackages("io.hgjoin.server..", "io.hgjoin.explorer", "io.hgjoin.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "picocli..",
            "me.tongfei..",
            "sqlline..",
            "org.jline..",
            "org.eclipse.jetty..",
            "org.apache.calcite.avatica.server..",
            "org.apache.calcite.avatica.jdbc..")
        .check(CLASSES);
  }

  @Test
  void onlyTheirOwnReadersUseTheFormatsLibraries() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..load.lock", "..load.tabular", "..load.ontology")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.tomlj..",
            "org.dhatim..",
            "org.apache.parquet..",
            "io.airlift..",
            "org.eclipse.rdf4j..")
        .check(CLASSES);
  }

  private static String[] packages(int from, int to) {
    return ORDER.subList(from, to).toArray(String[]::new);
  }
}
