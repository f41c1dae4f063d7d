package dev.motquant;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasOwner;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.motquant.certificate.Bound;
import dev.motquant.certificate.Check;
import dev.motquant.solver.search.Solver;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.RestController;

class ArchitectureTest {

    /** Each package uses only those before it. */
    private static final List<String> ORDER = List.of(
            "core",
            "numerics",
            "payoff",
            "measure",
            "partition",
            "coupling",
            "quantisation",
            "accuracy",
            "highs",
            "market",
            "problem",
            "certificate",
            "solver",
            "continuum",
            "contract",
            "service",
            "job",
            "report",
            "api");

    private static final JavaClasses SOURCE = new ClassFileImporter()
            .importUrl(Motquant.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        for (int next = 1; next < ORDER.size(); next++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(0, next))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(next, next + 1))
                    .check(SOURCE);
        }
    }

    @Test
    void everyClassHasAPlaceInThatOrder() {
        classes()
                .that()
                .doNotBelongToAnyOf(Motquant.class)
                .and()
                .doNotHaveSimpleName("package-info")
                .should()
                .resideInAnyPackage(packages(0, ORDER.size()))
                .check(SOURCE);
    }

    @Test
    void noPackagesFormACycleAtAnyDepth() {
        SlicesRuleDefinition.slices()
                .matching("dev.motquant.(**)")
                .should()
                .beFreeOfCycles()
                .check(SOURCE);
    }

    /** The order above already keeps the solvers out. */
    @Test
    void theCertificateDoesNotUseHighs() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.motquant.certificate..", "dev.motquant.problem..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.motquant.highs..", "dev.motquant.market.fit..")
                .check(SOURCE);
    }

    @Test
    void onlyTheCertificateMakesABound() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.motquant.certificate")
                .should()
                .callConstructorWhere(JavaCall.Predicates.target(
                        HasOwner.Predicates.With.owner(JavaClass.Predicates.belongToAnyOf(Bound.class, Check.class))))
                .check(SOURCE);
    }

    @Test
    void onlyBoundsSolverCallsASolver() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.motquant.solver..")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(Solver.class)
                .check(SOURCE);
    }

    @Test
    void theContractKnowsNoEngine() {
        noClasses()
                .that()
                .resideInAPackage("dev.motquant.contract..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "dev.motquant.problem..",
                        "dev.motquant.solver.*..",
                        "dev.motquant.highs..",
                        "dev.motquant.quantisation..",
                        "dev.motquant.coupling..")
                .check(SOURCE);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(SOURCE.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
                .filteredOn(name -> !name.equals("package-info"))
                .doesNotHaveDuplicates();
    }

    @Test
    void theMathematicsKnowsNothingOfTheWeb() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(0, ORDER.indexOf("contract")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.springframework..",
                        "tools.jackson.databind..",
                        "com.fasterxml..",
                        "io.swagger..",
                        "jakarta..")
                .check(SOURCE);
    }

    @Test
    void ofTheMathematicsOnlyTheReaderOfJsonFilesKnowsJacksonsParser() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(0, ORDER.indexOf("contract")))
                .and()
                .doNotHaveFullyQualifiedName("dev.motquant.market.reader.JsonTree$Parser")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("tools.jackson..")
                .check(SOURCE);
    }

    @Test
    void onlyTheBindingKnowsJna() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.motquant.highs..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.sun.jna..")
                .check(SOURCE);
    }

    @Test
    void controllersLiveInApiAndHoldNoState() {
        classes()
                .that()
                .areAnnotatedWith(RestController.class)
                .should()
                .resideInAPackage("dev.motquant.api..")
                .andShould()
                .haveOnlyFinalFields()
                .check(SOURCE);
    }

    @Test
    void everyPackageSaysWhatItIsFor() {
        assertThat(SOURCE.stream().map(JavaClass::getPackageName).distinct())
                .filteredOn(name -> !name.equals(Motquant.class.getPackageName()))
                .allSatisfy(name -> assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                        .exists());
    }

    private static String[] packages(int from, int to) {
        return ORDER.subList(from, to).stream()
                .map(name -> "dev.motquant." + name + "..")
                .toArray(String[]::new);
    }
}
