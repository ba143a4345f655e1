package dev.refrain.cli;

import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.container.format.TextDecoder;
import dev.refrain.internal.job.collection.Catalog;
import dev.refrain.internal.job.search.LineIndex;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import java.util.List;

/** Prints a text, a member, or a range of either. */
final class CatCommand implements Command {
    private static final Option OFFSET = Option.value("--offset", "N", "start at byte N, counted from 0");
    private static final Option LENGTH = Option.value("--length", "N", "print at most N bytes");
    private static final Option LINES =
            Option.value("--lines", "A-B", "print lines A to B, counted from 1; also A, A- and -B");
    private static final Option REGION =
            Option.value("--region", "NAME[:A-B]", "print a FASTA region as samtools faidx does; may be repeated");

    /** Asking the file system takes time that a short read should not pay. */
    private static final long WORTH_CHECKING = 1 << 24;

    @Override
    public Syntax syntax() {
        return new Syntax("cat", "print a range of an archive's text, decoding only what it needs")
                .operands("ARCHIVE [MEMBER]", 0, 2)
                .options(OFFSET, LENGTH, LINES, REGION, DecompressCommand.MAX_OUTPUT, Option.THREADS)
                .details("A range may end past the end of the text, but not start there.");
    }

    @Override
    public int run(Arguments arguments, Console console) throws IOException {
        for (Option bytes : List.of(OFFSET, LENGTH)) {
            arguments.exclusive(bytes, LINES);
            arguments.exclusive(bytes, REGION);
        }
        arguments.exclusive(LINES, REGION);
        arguments.exclusive(DecompressCommand.MAX_OUTPUT, REGION);
        Argument file = arguments.inputs().get(0);
        Argument member = arguments.operands().size() > 1 ? arguments.operands().get(1) : null;
        LineRange lines = arguments.has(LINES) ? LineRange.parse(arguments.text(LINES, "")) : null;
        long offset = arguments.size(OFFSET, 0);
        long length = arguments.size(LENGTH, Long.MAX_VALUE);
        Budget budget = arguments.budget();
        try (ArchiveReader archive = Inputs.archive(file, budget, console)) {
            Grammar text = member == null ? archive.text() : textOf(member, archive, file);
            if (arguments.has(REGION)) {
                SequenceOutput.regions(archive, member == null ? null : text, arguments.values(REGION), console);
            } else if (member == null && lines == null && offset == 0 && length >= text.length()) {
                requireRoom(text.length(), arguments, console);
                // Decoding whole volumes is quicker than reading them, and verifies the text's checksum.
                for (int volume = 0; volume < archive.volumeCount(); volume++) {
                    Codecs.decode(archive.volume(volume), console.out(), budget);
                }
            } else {
                Grammar range = lines == null ? bytes(text, offset, length) : lines.of(text, budget);
                requireRoom(range.length(), arguments, console);
                range.writeTo(console.out());
            }
        }
        return 0;
    }

    private static void requireRoom(long bytes, Arguments arguments, Console console) throws IOException {
        TextDecoder.requireWithin(bytes, arguments.size(DecompressCommand.MAX_OUTPUT, Long.MAX_VALUE));
        if (bytes >= WORTH_CHECKING) {
            try (Output output = Output.text(Argument.STANDARD_STREAM, true, List.of(), console)) {
                output.requireSpace(bytes);
            }
        }
    }

    private static Grammar bytes(Grammar text, long offset, long length) throws RefrainException {
        if (offset > text.length()) {
            throw new RefrainException("offset " + offset + " is past the end: there are " + text.length() + " bytes");
        }
        return text.slice(offset, offset + Math.min(length, text.length() - offset));
    }

    private static Grammar textOf(Argument name, ArchiveReader archive, Argument file) throws IOException {
        Catalog catalog = MemberNames.catalog(archive, file);
        int member = catalog.find(name.bytes());
        return archive.text().slice(catalog.start(member), catalog.start(member + 1));
    }

    private record LineRange(long first, long last) {
        static LineRange parse(String text) throws UsageException {
            int dash = text.indexOf('-');
            String from = dash < 0 ? text : text.substring(0, dash);
            String to = text.substring(dash + 1);
            if (from.isEmpty() && to.isEmpty()) {
                throw new UsageException("--lines takes a range such as 10-20");
            }
            long first = from.isEmpty() ? 1 : Sizes.parseNumber(from, 1, Long.MAX_VALUE, "--lines");
            long last = to.isEmpty() ? Long.MAX_VALUE : Sizes.parseNumber(to, 1, Long.MAX_VALUE, "--lines");
            if (last < first) {
                throw new UsageException("--lines " + text + " ends before it starts");
            }
            return new LineRange(first, last);
        }

        Grammar of(Grammar text, Budget budget) throws IOException {
            LineIndex index = new LineIndex(text, budget);
            long from = index.offsetAfter(first - 1);
            if (from < 0 || (from == text.length() && first > 1)) {
                throw new RefrainException(
                        "line " + first + " is past the end: there are " + index.lineCount() + " lines");
            }
            long to = last >= text.length() ? -1 : index.offsetAfter(last);
            return text.slice(from, to < 0 ? text.length() : to);
        }
    }
}
