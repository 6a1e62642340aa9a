package dev.bellwether;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProcessorArchitectureTest {
    /** A package may import only those before it. */
    private static final List<String> ORDER = List.of(("model console event codec io text format graphfile generate "
                    + "ranking campaign config store shard estimate snapshot study topology broker service replay "
                    + "feed web soak benchmark cli")
            .split(" "));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.bellwether");

    @Test
    void everyPackageHasItsPlace() {
        noClasses().should().resideOutsideOfPackages(packages(ORDER)).check(CLASSES);
    }

    @Test
    void importsRunOneWay() {
        for (int index = 1; index < ORDER.size(); index++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(ORDER.subList(0, index)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(ORDER.subList(index, index + 1)))
                    .check(CLASSES);
        }
    }

    @Test
    void theGraphKnowsNothingOfKafka() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(List.of("store", "shard", "snapshot", "ranking", "format", "text")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "org.rocksdb..")
                .check(CLASSES);
    }

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "dev.bellwether." + name + "..").toArray(String[]::new);
    }
}
