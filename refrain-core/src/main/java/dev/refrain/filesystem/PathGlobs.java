package dev.refrain.filesystem;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Translates the globs of {@link java.nio.file.FileSystem#getPathMatcher} into regular expressions. */
final class PathGlobs {
    private final String glob;
    private final StringBuilder regex = new StringBuilder();
    private int at;

    private PathGlobs(String glob) {
        this.glob = glob;
    }

    static Pattern compile(String glob) {
        // A name may hold a line end.
        return Pattern.compile(new PathGlobs(glob).translate(), Pattern.DOTALL);
    }

    private String translate() {
        boolean inGroup = false;
        while (at < glob.length()) {
            if (takes('*')) {
                regex.append(takes('*') ? ".*" : "[^/]*");
            } else if (takes('?')) {
                regex.append("[^/]");
            } else if (takes('[')) {
                bracket();
            } else if (takes('{')) {
                require(!inGroup, "groups cannot nest");
                inGroup = true;
                regex.append("(?:");
            } else if (inGroup && takes(',')) {
                regex.append('|');
            } else if (inGroup && takes('}')) {
                inGroup = false;
                regex.append(')');
            } else {
                takes('\\');
                literal("nothing follows the backslash");
            }
        }
        require(!inGroup, "a } is missing");
        return regex.toString();
    }

    private void bracket() {
        regex.append(takes('!') ? "[[^/]&&[^" : "[[^/]&&[");
        require(!takes(']'), "the brackets are empty");
        while (!takes(']')) {
            require(!takes('/'), "brackets cannot hold a /");
            int low = literal("a ] is missing");
            if (!glob.startsWith("-]", at) && takes('-')) {
                regex.append('-');
                require(literal("a ] is missing") >= low, "the range runs backwards");
            }
        }
        regex.append("]]");
    }

    private int literal(String complaint) {
        require(at < glob.length(), complaint);
        int character = glob.codePointAt(at);
        at += Character.charCount(character);
        regex.append("\\x{").append(Integer.toHexString(character)).append('}');
        return character;
    }

    private boolean takes(char expected) {
        boolean found = at < glob.length() && glob.charAt(at) == expected;
        at += found ? 1 : 0;
        return found;
    }

    private void require(boolean valid, String complaint) {
        if (!valid) {
            throw new PatternSyntaxException(complaint, glob, at - 1);
        }
    }
}
