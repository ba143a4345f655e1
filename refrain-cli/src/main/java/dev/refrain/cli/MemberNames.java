package dev.refrain.cli;

import dev.refrain.Archive;
import dev.refrain.Member;
import dev.refrain.Members;
import dev.refrain.RefrainException;
import dev.refrain.cli.io.Inputs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** Members' names as the command line takes and prints them. */
public final class MemberNames {
    private MemberNames() {}

    /** The members of the archive that an operand names, under the names that every command knows them by. */
    public static Members of(Archive archive, Argument file) throws IOException {
        return Members.of(archive, file.isStandardStream() ? null : file.path());
    }

    /** The one member that an operand names. */
    public static Member find(Members members, Argument name) throws RefrainException {
        Member member = members.find(Member.nameOf(name.bytes())).orElse(null);
        if (member == null) {
            throw missing(name.text());
        }
        return member;
    }

    /**
     * The members that operands name, where a directory stands for all below it, in the archive's order; all if there
     * is no operand. A name that stands for none is reported as a failure of {@code file}, and the rest go on.
     */
    public static List<Member> select(Members members, List<Argument> names, Argument file, Console console)
            throws IOException {
        if (names.isEmpty()) {
            return members.list();
        }
        Set<Member> wanted = new HashSet<>();
        for (Argument name : names) {
            List<Member> found = members.under(Member.nameOf(name.bytes()));
            if (found.isEmpty()) {
                console.report(Failure.of(file.inputName(), missing(name.text())));
            }
            wanted.addAll(found);
        }
        List<Member> chosen = new ArrayList<>();
        for (Member member : members.list()) {
            if (wanted.contains(member)) {
                chosen.add(member);
            }
        }
        return chosen;
    }

    /**
     * As {@link #select}, from an archive that may break off. The text just before a break has lost its names, and may
     * end within a member, so then only members with stored names count.
     */
    public static List<Member> selectWhole(Archive archive, Members members, Arguments arguments, Console console)
            throws IOException {
        Argument file = arguments.operands().get(0);
        if (archive.damage().isEmpty()) {
            return select(members, operands(arguments), file, console);
        }
        if (members.list().stream().noneMatch(Member::isNameStored)) {
            Inputs.requireWhole(archive, console);
        }
        return select(members, operands(arguments), file, console).stream()
                .filter(Member::isNameStored)
                .toList();
    }

    public static RefrainException missing(String name) {
        return new RefrainException("no member is named '" + name + "'; 'refrain list' shows the names");
    }

    /** The operands after the archive. */
    private static List<Argument> operands(Arguments arguments) {
        return arguments.operands().subList(1, arguments.operands().size());
    }

    /** On one line: backslashes, control characters and bytes that are not UTF-8 are escaped as in listings. */
    public static String escaped(byte[] name) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer bytes = ByteBuffer.wrap(name);
        CharBuffer valid = CharBuffer.allocate(name.length);
        StringBuilder text = new StringBuilder();
        while (bytes.hasRemaining()) {
            boolean malformed = decoder.decode(bytes, valid.clear(), true).isError();
            for (valid.flip(); valid.hasRemaining(); ) {
                appendEscaped(valid.get(), text);
            }
            if (malformed) {
                appendEscaped(bytes.get(), text);
            }
        }
        return text.toString();
    }

    private static void appendEscaped(char next, StringBuilder text) {
        if (next != '\\' && !Character.isISOControl(next)) {
            text.append(next);
            return;
        }
        for (byte part : String.valueOf(next).getBytes(StandardCharsets.UTF_8)) {
            appendEscaped(part, text);
        }
    }

    private static void appendEscaped(byte next, StringBuilder text) {
        int known = "\\\n\r\t".indexOf(next);
        text.append('\\')
                .append(
                        known >= 0
                                ? "\\nrt".substring(known, known + 1)
                                : "x" + HexFormat.of().toHexDigits(next));
    }
}
