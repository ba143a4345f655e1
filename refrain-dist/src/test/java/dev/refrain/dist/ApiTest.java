package dev.refrain.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The exported API is permanent, so each release lists what it adds: nothing leaves it, or joins it by accident. */
class ApiTest {
    private static final Set<String> EXPORTED = Set.of("dev.refrain", "dev.refrain.papers", "dev.refrain.markup");
    private static final Set<String> API = declarations();

    @Test
    void theApiIsTheOneWrittenDown() throws IOException {
        Set<String> recorded = new TreeSet<>(Files.readAllLines(Path.of("src/test/resources/api.txt")));
        recorded.addAll(Files.readAllLines(Path.of("src/test/resources/api-2.txt")));
        assertEquals("", missing(recorded, API), "programs that use these would break");
        assertEquals("", missing(API, recorded), "add these to the latest list, if they are to be kept for ever");
    }

    @Test
    void noInternalTypeShows() {
        assertEquals(
                List.of(),
                API.stream().filter(line -> line.contains(".internal.")).toList());
    }

    private static String missing(Set<String> lines, Set<String> from) {
        return lines.stream()
                .filter(line -> !from.contains(line))
                .map(line -> "\n" + line)
                .collect(Collectors.joining());
    }

    private static Set<String> declarations() {
        Set<String> lines = new TreeSet<>();
        for (JavaClass imported : new ClassFileImporter()
                .withImportOption(location -> !location.contains("/internal/"))
                .importPackages("dev.refrain")) {
            if (EXPORTED.contains(imported.getPackageName()) && isVisible(imported.reflect())) {
                describe(imported.reflect()).forEach(line -> lines.add(shortened(imported.getName() + ": " + line)));
            }
        }
        return lines;
    }

    private static List<String> describe(Class<?> type) {
        List<String> lines = new ArrayList<>(List.of(Modifier.toString(type.getModifiers())));
        if (type.getSuperclass() != null && type.getSuperclass() != Object.class) {
            lines.add("extends " + type.getSuperclass().getName());
        }
        for (Type implemented : type.getGenericInterfaces()) {
            lines.add("implements " + implemented.getTypeName());
        }
        List<Member> members = new ArrayList<>(List.of(type.getDeclaredFields()));
        members.addAll(List.of(type.getDeclaredConstructors()));
        members.addAll(List.of(type.getDeclaredMethods()));
        for (Member member : members) {
            if (isVisible(member.getModifiers()) && !member.isSynthetic()) {
                String text = member instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member).toGenericString();
                lines.add(text.replace(type.getName() + ".", ""));
            }
        }
        return lines;
    }

    private static String shortened(String line) {
        return line.replaceAll("\\b(java\\.(lang|io|util)|dev\\.refrain)\\.(?=[A-Z])", "");
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
