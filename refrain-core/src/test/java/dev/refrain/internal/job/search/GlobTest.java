package dev.refrain.internal.job.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GlobTest {
    @Test
    void matchesTheNameOrWhatFollowsASlash() {
        for (String glob : new String[] {"*.java", "src/*", "M?in.j*a", "[L-N]ain.java", "[!a]ain*", "cli/Main.java"}) {
            assertTrue(new Glob(glob).matches("src/cli/Main.java"), glob);
        }
        for (String glob : new String[] {"ain.java", "*.jav", "[^M]ain.java", "src", "", "Main.java?"}) {
            assertFalse(new Glob(glob).matches("src/cli/Main.java"), glob);
        }
    }

    @Test
    void takesSpecialCharactersLiterallyWhereAShellWould() {
        assertTrue(new Glob("a\\*[]]é?[").matches("a*]é😀["));
        assertFalse(new Glob("a\\*").matches("ab"));
        assertFalse(new Glob("*a".repeat(40) + "b").matches("a".repeat(200)));
    }

    /** The expected names are those that GNU grep 3.8 includes. */
    @Test
    void readsClassesAndBackslashesInBrackets() {
        assertSelects("[[:digit:]].log", "1.log");
        assertSelects("[![:digit:]].log", "a.log");
        assertSelects("[[:digit:]-]*", "1.log", "-x");
        assertSelects("[[:nope:]].log");
        assertSelects("[a\\]]x", "]x");
        assertSelects("[\\\\]x", "\\x");
        assertSelects("[a\\-c]*", "a.log", "-x");
    }

    private static void assertSelects(String glob, String... expected) {
        Stream<String> names = Stream.of("1.log", "a.log", "]x", "\\x", "-x", "b-", "[");
        assertEquals(List.of(expected), names.filter(new Glob(glob)::matches).toList(), glob);
    }
}
