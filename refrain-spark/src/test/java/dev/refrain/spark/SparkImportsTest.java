package dev.refrain.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class SparkImportsTest {
    @Test
    void onlyTheExportedApiIsUsed() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.refrain.internal..")
                .check(new ClassFileImporter().importPackagesOf(RefrainSource.class));
    }
}
