package dev.refrain.cli.collection;

import dev.refrain.Archive;
import dev.refrain.Member;
import dev.refrain.Members;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Command;
import dev.refrain.cli.Console;
import dev.refrain.cli.MemberNames;
import dev.refrain.cli.Option;
import dev.refrain.cli.Syntax;
import dev.refrain.cli.io.Inputs;
import dev.refrain.cli.sequence.SequenceListing;
import java.io.IOException;

/** {@code refrain list}. */
public final class ListCommand implements Command {
    private static final Option LONG =
            Option.flag("-l -v --long --verbose", "show each member's mode, length and time (in UTC) too");
    private static final Option NULL = Option.flag("-0 --null", "end each name with a zero byte, and escape nothing");

    private static final String PERMISSIONS = "rwxrwxrwx";
    private static final int MAX_SHOWN_TARGET = 4095;

    @Override
    public Syntax syntax() {
        return new Syntax("list", "list a collection's members, or a genome's sequences")
                .operands("ARCHIVE [MEMBER...]", 1, Syntax.ANY)
                .options(LONG, NULL, SequenceListing.OPTION, Option.THREADS)
                .details("In names, backslashes, control characters and bytes that are not UTF-8 are escaped.");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        if (arguments.has(SequenceListing.OPTION)) {
            return SequenceListing.run(arguments, LONG, console);
        }
        arguments.exclusive(LONG, NULL);
        Argument file = arguments.operands().get(0);
        try (Archive archive = Inputs.intactArchive(file, arguments.options(), console)) {
            Members members = MemberNames.of(archive, file);
            long longest = 0;
            for (Member member : members.list()) {
                longest = Math.max(longest, member.length());
            }
            int width = Long.toString(longest).length();
            for (Member member : MemberNames.selectWhole(archive, members, arguments, console)) {
                if (arguments.has(NULL)) {
                    console.out().write(member.nameBytes());
                    console.out().write(0);
                } else if (arguments.has(LONG)) {
                    console.println(details(member, width) + name(member) + target(member, archive));
                } else {
                    console.println(name(member));
                }
            }
            Inputs.requireWhole(archive, console);
        }
        return 0;
    }

    private static String name(Member member) {
        return MemberNames.escaped(member.nameBytes()) + (member.isDirectory() ? "/" : "");
    }

    private static String details(Member member, int width) {
        StringBuilder line = new StringBuilder();
        line.append(member.isFile() ? '-' : member.isDirectory() ? 'd' : member.isLink() ? 'l' : '?');
        for (int bit = 0; bit < PERMISSIONS.length(); bit++) {
            line.append((member.mode() & (0400 >> bit)) != 0 ? PERMISSIONS.charAt(bit) : '-');
        }
        String length = Long.toString(member.length());
        line.append(" ".repeat(1 + width - length.length())).append(length);
        return line + " " + member.modified() + " ";
    }

    private static String target(Member member, Archive archive) throws IOException {
        if (!member.isLink()) {
            return "";
        }
        int length = (int) Math.min(member.length(), MAX_SHOWN_TARGET);
        return " -> " + MemberNames.escaped(archive.text(member).read(0, length));
    }
}
