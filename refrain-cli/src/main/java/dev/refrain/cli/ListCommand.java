package dev.refrain.cli;

import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.job.collection.Catalog;
import java.io.IOException;
import java.time.Instant;
import java.util.BitSet;

/** {@code refrain list}. */
final class ListCommand implements Command {
    private static final Option LONG =
            Option.flag("-l -v --long --verbose", "show each member's mode, length and time (in UTC) too");
    private static final Option NULL = Option.flag("-0 --null", "end each name with a zero byte, and escape nothing");
    private static final Option SEQUENCES =
            Option.flag("--sequences", "list the FASTA records instead, with their lengths");

    private static final String PERMISSIONS = "rwxrwxrwx";
    private static final int MAX_SHOWN_TARGET = 4095;

    @Override
    public Syntax syntax() {
        return new Syntax("list", "list a collection's members, or a genome's sequences")
                .operands("ARCHIVE [MEMBER...]", 1, Syntax.ANY)
                .options(LONG, NULL, SEQUENCES, Option.THREADS)
                .details("In names, backslashes, control characters and bytes that are not UTF-8 are escaped.");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        arguments.exclusive(LONG, NULL);
        arguments.exclusive(SEQUENCES, LONG);
        arguments.exclusive(SEQUENCES, NULL);
        if (arguments.has(SEQUENCES) && arguments.operands().size() > 1) {
            throw new UsageException("--sequences lists those of the whole archive, and takes no MEMBER");
        }
        Argument file = arguments.operands().get(0);
        try (ArchiveReader archive = Inputs.archive(file, arguments.budget(), console)) {
            if (arguments.has(SEQUENCES)) {
                SequenceOutput.list(archive, console.out());
            } else {
                listMembers(archive, arguments, console);
            }
        }
        return 0;
    }

    private static void listMembers(ArchiveReader archive, Arguments arguments, Console console) throws IOException {
        Argument file = arguments.operands().get(0);
        Catalog catalog = MemberNames.catalog(archive, file);
        BitSet chosen;
        try (CollectionReport report = new CollectionReport(arguments, console)) {
            chosen = catalog.select(MemberNames.operands(arguments), file.inputName(), report);
        }
        long longest = 0;
        for (MemberEntry member : catalog.members()) {
            longest = Math.max(longest, member.length());
        }
        for (int index = chosen.nextSetBit(0); index >= 0; index = chosen.nextSetBit(index + 1)) {
            MemberEntry member = catalog.members().get(index);
            if (arguments.has(NULL)) {
                console.out().write(member.name());
                console.out().write(0);
            } else if (arguments.has(LONG)) {
                console.println(details(member, Long.toString(longest).length())
                        + name(member)
                        + target(member, archive, catalog.start(index)));
            } else {
                console.println(name(member));
            }
        }
    }

    private static String name(MemberEntry member) {
        return MemberNames.escaped(member.name()) + (member.type() == MemberEntry.DIRECTORY ? "/" : "");
    }

    private static String details(MemberEntry member, int width) {
        StringBuilder line = new StringBuilder();
        line.append(
                switch (member.type()) {
                    case MemberEntry.FILE -> '-';
                    case MemberEntry.DIRECTORY -> 'd';
                    case MemberEntry.LINK -> 'l';
                    default -> '?';
                });
        for (int bit = 0; bit < PERMISSIONS.length(); bit++) {
            line.append((member.mode() & (0400 >> bit)) != 0 ? PERMISSIONS.charAt(bit) : '-');
        }
        String length = Long.toString(member.length());
        line.append(" ".repeat(1 + width - length.length())).append(length);
        return line + " " + Instant.ofEpochSecond(member.modified()) + " ";
    }

    private static String target(MemberEntry member, ArchiveReader archive, long start) throws IOException {
        if (member.type() != MemberEntry.LINK) {
            return "";
        }
        byte[] target = new byte[(int) Math.min(member.length(), MAX_SHOWN_TARGET)];
        archive.text().read(start, target, 0, target.length);
        return " -> " + MemberNames.escaped(target);
    }
}
