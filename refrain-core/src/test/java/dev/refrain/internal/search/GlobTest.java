package dev.refrain.internal.search;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
}
