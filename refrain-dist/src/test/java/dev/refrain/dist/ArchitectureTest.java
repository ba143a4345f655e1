package dev.refrain.dist;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameEndingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import dev.refrain.ArchiveSource;
import dev.refrain.CollectionListener;
import dev.refrain.Interchange;
import dev.refrain.LimitExceededException;
import dev.refrain.Progress;
import dev.refrain.Unpacker;
import dev.refrain.internal.container.format.Codecs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the code to docs/architecture.md. */
class ArchitectureTest {
    private static final String INTERNAL = "dev.refrain.internal";
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.refrain");

    @Test
    void theLibrariesStandAlone() {
        usesOnly(List.of("dev.refrain", "dev.refrain.papers", INTERNAL + ".."));
        usesOnly(List.of("dev.refrain.filesystem"), List.of("dev.refrain", "dev.refrain.filesystem"));
        usesOnly(List.of("dev.refrain.markup.."));
    }

    @Test
    void theCommandLineUsesOnlyWhatIsExported() {
        noClasses()
                .that()
                .resideInAPackage("dev.refrain.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(INTERNAL + "..", "dev.refrain.markup.internal..")
                .check(ALL);
    }

    @Test
    void eachLayerUsesOnlyItselfAndThoseBeforeIt() throws IOException {
        List<String> allowed = new ArrayList<>(List.of("dev.refrain", INTERNAL));
        for (List<String> layer : documentedLayers()) {
            allowed.addAll(layer);
            for (String name : layer) {
                usesOnly(List.of(name), allowed);
            }
        }
        classes()
                .that()
                .resideInAPackage(INTERNAL + "..")
                .should()
                .resideInAnyPackage(allowed.toArray(String[]::new))
                .because("every package needs a layer in docs/architecture.md")
                .check(ALL);
    }

    @Test
    void onlyTheRegistersCloseCycles() {
        slices().matching(INTERNAL + ".(*).(*)..")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(belongToAnyOf(Codecs.class), alwaysTrue())
                .ignoreDependency(
                        resideInAPackage(INTERNAL + ".classic.form"), resideInAPackage(INTERNAL + ".classic.scheme"))
                .check(ALL);
    }

    @Test
    void internalsDoNotCallTheFront() {
        noClasses()
                .that()
                .resideInAPackage(INTERNAL + "..")
                .should()
                .dependOnClassesThat(resideInAPackage("dev.refrain")
                        .and(DescribedPredicate.not(simpleNameEndingWith("Exception")))
                        .and(DescribedPredicate.not(belongToAnyOf(
                                CollectionListener.class,
                                Unpacker.class,
                                Progress.class,
                                Interchange.Format.class,
                                ArchiveSource.class,
                                LimitExceededException.class))))
                .check(ALL);
    }

    @Test
    void onlyWorkersMakeThreadsForWork() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.refrain", INTERNAL + ".*..")
                .and()
                .resideOutsideOfPackages(INTERNAL, INTERNAL + ".base.io")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(Executor.class)
                .orShould()
                .callMethod(Thread.class, "start")
                .check(ALL);
    }

    /** {@code System.out} would swallow a full disk and a closed pipe. */
    @Test
    void nothingPrintsThroughSystem() {
        GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(ALL);
    }

    private static void usesOnly(List<String> packages) {
        usesOnly(packages, packages);
    }

    private static void usesOnly(List<String> packages, List<String> others) {
        List<String> allowed = new ArrayList<>(others);
        allowed.addAll(List.of("java..", "org.jspecify.."));
        classes()
                .that()
                .resideInAnyPackage(packages.toArray(String[]::new))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed.toArray(String[]::new))
                .check(ALL);
    }

    private static List<List<String>> documentedLayers() throws IOException {
        Pattern name = Pattern.compile("`(\\w+)`");
        return Files.readAllLines(Path.of("../docs/architecture.md")).stream()
                .dropWhile(line -> !line.startsWith("| layer |"))
                .takeWhile(line -> line.startsWith("|"))
                .map(row -> name.matcher(row.split("\\|", -1)[1])
                        .results()
                        .map(match -> INTERNAL + "." + match.group(1) + "..")
                        .toList())
                .toList();
    }
}
