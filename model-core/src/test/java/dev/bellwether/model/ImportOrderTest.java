package dev.bellwether.model;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ImportOrderTest {
    private static final List<String> LAYERS = List.of("graph", "diffusion", "seeds");

    @Test
    void eachLayerUsesOnlyThoseBeforeItAndNeitherKafkaNorJson() {
        JavaClasses library = new ClassFileImporter()
                .withImportOption(location -> !location.contains("test-classes") && !location.contains("Test"))
                .importPackages("dev.bellwether.model");
        List<String> allowed = new ArrayList<>(List.of("java..", "it.unimi.dsi.fastutil..", "org.jspecify.."));
        for (String layer : LAYERS) {
            String name = "dev.bellwether.model." + layer + "..";
            allowed.add(name);
            classes()
                    .that()
                    .resideInAPackage(name)
                    .should()
                    .onlyDependOnClassesThat()
                    .resideInAnyPackage(allowed.toArray(new String[0]))
                    .check(library);
        }
    }
}
