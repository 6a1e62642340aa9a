package dev.bellwether.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the library to the signatures that releases have had, in {@code released/api.txt}. Lines are added at a release,
 * from {@code target/offered/api.txt}, and never removed.
 */
class ReleasedApiTest {
    private static final int PROMISED = Modifier.PUBLIC | Modifier.PROTECTED;

    @Test
    void additionsPassAndRemovalsFail() throws IOException {
        Set<String> offered = new TreeSet<>();
        for (JavaClass type : new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages("dev.bellwether.model")) {
            if (!type.getPackageName().contains(".internal") && isVisible(type.reflect())) {
                describe(type.reflect(), offered);
            }
        }
        Files.write(Files.createDirectories(Path.of("target/offered")).resolve("api.txt"), offered);

        assertThat(Files.readAllLines(Path.of("src/test/resources/released/api.txt")))
                .isNotEmpty()
                .filteredOn(line -> !offered.contains(line))
                .as("released, and now missing")
                .isEmpty();
    }

    private static boolean isVisible(Class<?> type) {
        return (type.getModifiers() & PROMISED) != 0
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static void describe(Class<?> type, Set<String> lines) {
        List<String> found = new ArrayList<>(List.of(type.toGenericString()));
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .forEach(parent -> found.add(type.getName() + " is a " + parent.getTypeName()));
        Stream.of(type.getDeclaredFields())
                .filter(field -> (field.getModifiers() & PROMISED) != 0)
                .forEach(field -> found.add(field.toGenericString()));
        Stream.<Executable>concat(Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(member -> (member.getModifiers() & PROMISED) != 0 && !member.isSynthetic())
                .forEach(member -> found.add(member.toGenericString()));
        if (type.isInterface() && !type.isSealed()) {
            // One more abstract method would break whoever implements it.
            found.add(type.getName() + " asks for "
                    + Stream.of(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(Method::getName)
                            .sorted()
                            .toList());
        }
        found.forEach(line -> lines.add(line.replace("dev.bellwether.model.", "")));
    }
}
