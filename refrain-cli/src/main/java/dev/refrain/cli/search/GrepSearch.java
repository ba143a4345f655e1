package dev.refrain.cli.search;

import dev.refrain.Archive;
import dev.refrain.CorruptArchiveException;
import dev.refrain.FoundLines;
import dev.refrain.LineQuery;
import dev.refrain.LineSearcher;
import dev.refrain.Member;
import dev.refrain.Options;
import dev.refrain.RefrainException;
import dev.refrain.UnsupportedVersionException;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Console;
import dev.refrain.cli.Failure;
import dev.refrain.cli.MemberNames;
import dev.refrain.cli.Option;
import dev.refrain.cli.io.Inputs;
import dev.refrain.cli.io.Output;
import dev.refrain.cli.io.Packing;
import dev.refrain.cli.io.SniffedInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One invocation of grep: opens each file for what it is, and searches and names the texts in it. */
final class GrepSearch {
    private enum Mode {
        LINES,
        COUNT,
        NAMES_WITH,
        NAMES_WITHOUT,
        QUIET
    }

    /** The length of an archive's signature. */
    private static final int SIGNATURE_BYTES = 4;

    private final GrepPatterns patterns;
    private final GrepFilters filters;
    private final Arguments arguments;
    private final Console console;
    private final Options options;
    private final Mode mode;
    private final long limit;
    private final boolean windowed;
    private final @Nullable Option naming;
    private final GrepPrinter printer;
    private final LineSearcher searcher;
    private boolean found;
    private boolean warnedOfCompressed;

    GrepSearch(GrepPatterns patterns, GrepFilters filters, Arguments arguments, Console console) throws IOException {
        this.patterns = patterns;
        this.filters = filters;
        this.arguments = arguments;
        this.console = console;
        LineQuery query = LineQuery.of(patterns.compile());
        options = arguments.options();
        mode = mode(arguments);
        boolean unlimited = arguments.text(GrepOptions.MAX_COUNT, "").equals("-1");
        limit = unlimited ? Long.MAX_VALUE : arguments.number(GrepOptions.MAX_COUNT, 0, Long.MAX_VALUE, Long.MAX_VALUE);
        windowed = WindowOptions.areGiven(arguments);
        naming = arguments.lastOf(GrepOptions.WITH_NAME, GrepOptions.NO_NAME);
        printer = new GrepPrinter(arguments, console);
        query = printer.withContext(query)
                .withLimit(mode == Mode.LINES || mode == Mode.COUNT ? limit : Math.min(limit, 1));
        query = GrepOptions.skipsBinary(arguments) ? query.skippingBinary() : query;
        searcher = new LineSearcher(windowed ? WindowOptions.apply(query, arguments, console) : query, options);
    }

    /** Whether GNU grep would open no file. */
    boolean isFutile() {
        return mode != Mode.NAMES_WITHOUT && (limit == 0 || patterns.plainlySelectNothing());
    }

    boolean hasFound() {
        return found;
    }

    /** Whether nothing further can change the outcome. */
    boolean isAnswered() {
        return found && mode == Mode.QUIET;
    }

    LineSearcher.Statistics statistics() {
        return searcher.statistics();
    }

    void search(Argument file, boolean severalFiles) throws IOException {
        Argument name =
                file.isStandardStream() ? Argument.of(arguments.text(GrepOptions.LABEL, file.inputName())) : file;
        if (!file.isStandardStream() && arguments.has(GrepOptions.NO_MESSAGES) && Files.isDirectory(file.path())) {
            throw new FileSystemException(file.text(), null, "Is a directory");
        }
        try (SniffedInput sniffed = Inputs.sniff(file, console)) {
            Packing packing = sniffed.packing();
            if (packing != null) {
                if (filters.wants(name.text(), packing.unpackedName(name).text())) {
                    try (SniffedInput in = new SniffedInput(sniffed.unpacked(options))) {
                        warnIfCompressed(name.text(), in.compressor());
                        searchPlain(in, file, name, severalFiles);
                    }
                }
                return;
            }
            byte[] start = new byte[SIGNATURE_BYTES];
            start = Arrays.copyOf(start, Math.max(0, sniffed.read(start)));
            PushbackInputStream in = new PushbackInputStream(sniffed, SIGNATURE_BYTES);
            in.unread(start);
            // Nothing at all from an operand "-" may be an archive whose sender failed, so it is reported as one.
            boolean nothingSent = start.length == 0
                    && file.isStandardStream()
                    && arguments.operands().contains(file);
            if (sniffed.isArchive() || file.text().endsWith(".rfn") || isDamagedSignature(start) || nothingSent) {
                try (Archive archive = Inputs.isRegularFile(file)
                        ? Inputs.intactArchive(file, options, console)
                        : Inputs.intactArchive(in, options)) {
                    searchMembers(archive, file, name, severalFiles);
                    Inputs.requireWhole(archive, console);
                }
            } else if (filters.wants(name.text(), name.text())) {
                warnIfCompressed(name.text(), sniffed.compressor());
                searchPlain(in, file, name, severalFiles);
            }
        }
    }

    /** An archive that is cut within its signature, or has a bit of it flipped, must not pass for text without a match. */
    private static boolean isDamagedSignature(byte[] start) {
        byte[] signature = {(byte) 0x89, 'R', 'F', 'N'};
        int flipped = 0;
        for (int i = 0; i < start.length; i++) {
            flipped += Integer.bitCount((start[i] ^ signature[i]) & 0xFF);
        }
        return start.length > 0 && flipped <= start.length / SIGNATURE_BYTES;
    }

    private static Mode mode(Arguments arguments) {
        Option names = arguments.lastOf(GrepOptions.WITH_MATCHES, GrepOptions.WITHOUT_MATCH);
        if (arguments.has(GrepOptions.QUIET)) {
            return Mode.QUIET;
        }
        if (names != null) {
            return names == GrepOptions.WITH_MATCHES ? Mode.NAMES_WITH : Mode.NAMES_WITHOUT;
        }
        return arguments.has(GrepOptions.COUNT) ? Mode.COUNT : Mode.LINES;
    }

    private void searchPlain(InputStream in, Argument file, Argument name, boolean severalFiles) throws IOException {
        if (mode == Mode.LINES && limit > 1 && Output.isPrintedTo(file, console)) {
            throw new RefrainException("input file is also the output");
        }
        if (windowed) {
            searcher.setModified(
                    Inputs.isRegularFile(file)
                            ? Files.getLastModifiedTime(file.path()).toInstant()
                            : Instant.now());
        }
        if (mode == Mode.LINES) {
            print(searcher.find(in), name.bytes(), severalFiles);
        } else {
            report(searcher.count(in), name.bytes(), severalFiles);
        }
        warnIfUtf16(name.text());
    }

    private void searchMembers(Archive archive, Argument file, Argument name, boolean severalFiles) throws IOException {
        List<Member> members = MemberNames.of(archive, file).list();
        boolean collection = members.size() > 1;
        for (Member member : members) {
            boolean named = collection || member.isNameStored();
            if (isAnswered()
                    || !member.isFile()
                    || !(named ? filters.wantsMember(member.name()) : filters.wants(name.text(), member.name()))) {
                continue;
            }
            byte[] shown = !named || (severalFiles && !collection) ? name.bytes() : member.nameBytes();
            String subject = named ? file.inputName() + ": " + member.name() : file.inputName();
            try {
                searchMember(
                        archive,
                        member,
                        severalFiles && collection ? qualified(name, shown) : shown,
                        severalFiles || collection);
                warnIfUtf16(subject);
                warnIfCompressed(subject, compressorOf(member, archive));
            } catch (RefrainException e) {
                // A member without times, or with too long a line, says nothing of the others.
                if (!collection || e instanceof CorruptArchiveException || e instanceof UnsupportedVersionException) {
                    throw e;
                }
                console.report(Failure.of(subject, e));
            }
        }
    }

    private void searchMember(Archive archive, Member member, byte[] name, boolean several) throws IOException {
        if (windowed) {
            searcher.setModified(member.modified());
        }
        if (mode == Mode.LINES) {
            print(searcher.find(archive.text(member)), name, several);
        } else {
            report(searcher.count(archive.text(member)), name, several);
        }
    }

    private void print(FoundLines lines, byte[] name, boolean several) throws IOException {
        try (lines) {
            found |= printer.printLines(lines, showsName(several) ? name : null);
        }
    }

    private void report(long count, byte[] name, boolean several) throws IOException {
        found |= count > 0;
        if (mode == Mode.COUNT) {
            printer.printCount(showsName(several) ? name : null, count);
        } else if (mode == (count > 0 ? Mode.NAMES_WITH : Mode.NAMES_WITHOUT)) {
            printer.printNameAlone(name);
        }
    }

    private boolean showsName(boolean several) {
        return naming == null ? several : naming == GrepOptions.WITH_NAME;
    }

    private void warnIfUtf16(String subject) throws IOException {
        if (searcher.sawUtf16() && !patterns.haveZeroByte()) {
            console.warn(subject + ": warning: the text is in UTF-16 and the pattern is not, so it may miss lines;"
                    + " convert the text with iconv -f UTF-16");
        }
    }

    /** Only a member whose name suggests it is looked at, since the search may have skipped its first page. */
    private @Nullable String compressorOf(Member member, Archive archive) throws IOException {
        if (warnedOfCompressed || !Packing.hasPackedName(member.name())) {
            return null;
        }
        return Packing.compressorOf(archive.text(member).read(0, (int) Math.min(member.length(), Packing.MAGIC_BYTES)));
    }

    /** Once is enough to explain missing lines, and with {@code -I} binary data is known to be left out. */
    private void warnIfCompressed(String subject, @Nullable String compressor) {
        if (compressor != null && !warnedOfCompressed && !GrepOptions.skipsBinary(arguments)) {
            warnedOfCompressed = true;
            console.warning(subject + " holds " + compressor + " data, which is searched without being unpacked");
        }
    }

    private static byte[] qualified(Argument archive, byte[] member) {
        byte[] prefix = archive.withSuffix(":").bytes();
        byte[] name = Arrays.copyOf(prefix, prefix.length + member.length);
        System.arraycopy(member, 0, name, prefix.length, member.length);
        return name;
    }
}
