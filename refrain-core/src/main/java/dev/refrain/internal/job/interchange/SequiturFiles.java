package dev.refrain.internal.job.interchange;

import static dev.refrain.internal.model.grammar.Rules.FIRST_RULE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.listing.AsciiWriter;
import dev.refrain.internal.classic.listing.ListingReader;
import dev.refrain.internal.model.grammar.Ints;
import dev.refrain.internal.model.grammar.Rules;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The grammars that Nevill-Manning's Sequitur program prints, such as {@code 0 -> 1 _ 1 \n}. The start rule comes
 * first, and a space follows each symbol. A symbol is a rule's number or one character: {@code _} is a space, and a
 * backslash makes a digit or a sign stand for itself. Counts and expansions may follow a tab.
 *
 * <p>Its Java and Python ports print a heading, put a count before each rule, name rules {@code R1}, and escape only
 * the newline.
 *
 * <p>A file is read by rewriting it as a listing with the same line numbers.
 */
final class SequiturFiles {
    private static final String HEAD = "(?:\u00ef\u00bb\u00bf)?\\s*+";
    private static final String ARROW = " *+(?:->|\u00e2\u0086\u0092)";
    private static final Pattern BEGINNING = Pattern.compile(HEAD + "(?:Usage\\s++Rule|R?0" + ARROW + ")");
    private static final Pattern RULE = Pattern.compile(HEAD + "(?:\\d++\\s++(?=R))?(R?\\d++)" + ARROW);
    private static final Pattern NO_RULE =
            Pattern.compile(HEAD + "(?:Usage\\s++Rule|\\d++ symbols, \\d++ rules \\d++ total space)?\\s*+\u001a?");
    private static final String ESCAPED = "\\()_0123456789";
    private static final int BYTES_PER_BYTE = 16;

    private final String file;
    private final AsciiWriter listing;
    private @Nullable String start;
    private int line;

    private SequiturFiles(byte[] text, OutputStream out) {
        String whole = new String(text, ISO_8859_1);
        // A carriage return is a symbol like any other, unless nothing else ends the lines.
        this.file = whole.contains("\n") ? whole : whole.replace('\r', '\n');
        this.listing = new AsciiWriter(out);
    }

    /** Whether a text begins with rule 0 or the ports' heading, as a listing may too. */
    static boolean beginsAsOne(byte[] text) {
        return BEGINNING
                .matcher(new String(text, 0, Math.min(text.length, 256), ISO_8859_1))
                .lookingAt();
    }

    /** Whether every line ends as the program ends it, which tells a quote or a # in it from a listing's. */
    static boolean endsLinesAsOne(byte[] text) {
        boolean annotated = false;
        for (int at = 1; at < text.length; at++) {
            annotated |= text[at] == '\t';
            if (text[at] == '\n') {
                int last = text[at - 1] == '\r' && at > 1 ? at - 2 : at - 1;
                if (!annotated && text[last] != ' ') {
                    return false;
                }
                annotated = false;
            }
        }
        return text[text.length - 1] == '\n';
    }

    /** Whether some word has a quote and more, as a listing's strings do and none of these symbols does. */
    static boolean hasStrings(byte[] text) {
        for (int at = 0; at + 1 < text.length; at++) {
            if (text[at] == '"' && (text[at + 1] & 0xFF) > ' ') {
                return true;
            }
        }
        return false;
    }

    static ListingReader.Listing read(byte[] text, @Nullable String start, Budget budget) throws IOException {
        budget.requireMemory((long) BYTES_PER_BYTE * text.length, "reading the grammar");
        ByteArrayOutputStream rewritten = new ByteArrayOutputStream();
        SequiturFiles reader = new SequiturFiles(text, rewritten);
        reader.rewrite();
        return ListingReader.read(rewritten.toByteArray(), start != null ? start : reader.start, budget);
    }

    private void rewrite() throws IOException {
        for (int begin = 0, end; begin < file.length(); begin = end + 1) {
            Budget.checkInterrupt();
            line++;
            end = file.indexOf('\n', begin);
            end = end < 0 ? file.length() : end;
            rewriteLine(begin, end > begin && file.charAt(end - 1) == '\r' ? end - 1 : end);
            listing.text("\n");
        }
        listing.flush();
    }

    private void rewriteLine(int begin, int end) throws IOException {
        Matcher rule = RULE.matcher(file).region(begin, end);
        if (!rule.lookingAt()) {
            if (!NO_RULE.matcher(file).region(begin, end).matches()) {
                throw fault("expected a rule such as 1 -> a b 2");
            }
            return;
        }
        String name = rule.group(1);
        boolean ported = name.startsWith("R");
        if (start == null || name.equals("0") || name.equals("R0")) {
            start = name;
        }
        listing.text(name).text(" =");
        for (int at = rule.end(); at < end && (ported || file.charAt(at) != '\t'); ) {
            int next = at + 1;
            if (file.charAt(at) != ' ') {
                while (next < end && file.charAt(next) != ' ' && file.charAt(next) != '\t') {
                    next++;
                }
                rewriteSymbol(file.substring(at, next), ported);
            }
            at = next;
        }
    }

    private void rewriteSymbol(String word, boolean ported) throws IOException {
        listing.text(" ");
        if (ported ? word.startsWith("R") && isNumber(word, 1) : isNumber(word, 0)) {
            listing.text(word);
        } else if (word.length() == 1) {
            listing.quoted(word.equals("_") ? ' ' : word.charAt(0));
        } else if (word.equals("\\n") || word.equals("\\t")) {
            listing.quoted(word.equals("\\n") ? '\n' : '\t');
        } else if (word.length() == 2 && word.charAt(0) == '\\' && ESCAPED.indexOf(word.charAt(1)) >= 0) {
            listing.quoted(word.charAt(1));
        } else if (word.startsWith("&") && isNumber(word, 1)) {
            if (word.length() > 4 || Integer.parseInt(word.substring(1)) > 0xFF) {
                throw fault("a symbol's number is over 255, and so is not a byte");
            }
            listing.quoted(Integer.parseInt(word.substring(1)));
        } else {
            rewriteWideCharacter(word.getBytes(ISO_8859_1));
        }
    }

    private void rewriteWideCharacter(byte[] bytes) throws IOException {
        String character = new String(bytes, UTF_8);
        if (character.codePointCount(0, character.length()) != 1 || !Arrays.equals(character.getBytes(UTF_8), bytes)) {
            throw fault("a symbol is a rule or one character, with a space after it");
        }
        for (byte value : bytes) {
            listing.quoted(value);
        }
    }

    private static boolean isNumber(String word, int from) {
        boolean digits = from < word.length();
        for (int at = from; digits && at < word.length(); at++) {
            digits = word.charAt(at) >= '0' && word.charAt(at) <= '9';
        }
        return digits;
    }

    private RefrainException fault(String cause) {
        return new RefrainException("line " + line + ": " + cause);
    }

    /** Takes rules without repeat counts. Like the program, it numbers each rule when it first prints a use of it. */
    static void write(Rules rules, OutputStream stream) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int[] numbers = new int[rules.count()];
        Ints order = new Ints();
        order.add(rules.start());
        for (int number = 0; number < order.size(); number++) {
            Budget.checkInterrupt();
            out.writeBytes((number + " -> ").getBytes(ISO_8859_1));
            for (int item = rules.begin(order.get(number)); item < rules.end(order.get(number)); item++) {
                int child = rules.symbol(item) - FIRST_RULE;
                if (child >= 0 && numbers[child] == 0) {
                    numbers[child] = order.size();
                    order.add(child);
                }
                String word = child >= 0 ? Integer.toString(numbers[child]) : spelt((char) rules.symbol(item));
                out.writeBytes((word + " ").getBytes(ISO_8859_1));
                if (out.size() >= 1 << 16) {
                    out.writeTo(stream);
                    out.reset();
                }
            }
            out.write('\n');
        }
        out.writeTo(stream);
    }

    private static String spelt(char value) {
        return switch (value) {
            case ' ' -> "_";
            case '\n' -> "\\n";
            case '\t' -> "\\t";
            default -> (ESCAPED.indexOf(value) >= 0 ? "\\" : "") + value;
        };
    }
}
