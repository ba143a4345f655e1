package dev.refrain.cli.collection;

import dev.refrain.CollectionListener;
import dev.refrain.FileCollection;
import dev.refrain.Member;
import dev.refrain.NoSuchMemberException;
import dev.refrain.Options;
import dev.refrain.Progress;
import dev.refrain.Unpacker;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Console;
import dev.refrain.cli.Failure;
import dev.refrain.cli.FileOptions;
import dev.refrain.cli.MemberNames;
import dev.refrain.cli.Option;
import dev.refrain.cli.ProgressLine;
import dev.refrain.cli.UsageException;
import java.io.IOException;

/** Tells the user how a command on a collection is doing. A failure is reported, and the rest goes on. */
final class CollectionReport implements CollectionListener, Progress, AutoCloseable {
    /** A folder of rotated logs would otherwise bury other messages. */
    private static final int MOST_PACKED_NAMED = 10;

    private final Argument archive;
    private final Console console;
    private final boolean verbose;
    private final ProgressLine progress;

    private int packed;

    CollectionReport(Arguments arguments, Console console) {
        this.archive = arguments.operands().get(0);
        this.console = console;
        this.verbose = arguments.has(Option.VERBOSE);
        this.progress =
                new ProgressLine(console, archive.inputName(), ProgressLine.UNKNOWN, !arguments.has(FileOptions.QUIET));
    }

    /** The collection that the first operand names, to be changed in place and to report here. */
    FileCollection collection(Options options) throws IOException {
        if (archive.isStandardStream()) {
            throw new UsageException("the archive is changed in place, so it must be a file");
        }
        console.concerning(archive.text());
        return FileCollection.at(archive.path(), options.withProgress(this)).reporting(this);
    }

    @Override
    public void failed(String name, IOException cause) throws IOException {
        console.report(
                cause instanceof NoSuchMemberException missing
                        ? Failure.of(archive.inputName(), MemberNames.missing(missing.name()))
                        : Failure.of(name, cause));
    }

    @Override
    public void skipped(String name, String reason) {
        console.warn(name + ": skipped: " + reason);
    }

    @Override
    public void done(String name) {
        if (verbose) {
            console.note(MemberNames.escaped(Member.bytesOf(name)));
        }
    }

    @Override
    public void storedPacked(String name, Unpacker format) {
        if (++packed <= MOST_PACKED_NAMED) {
            console.warning(MemberNames.escaped(Member.bytesOf(name)) + ": stored as the " + format
                    + " file that it is, so it cannot be" + " searched and shares nothing; --unpack adds its contents");
        }
    }

    @Override
    public void privateFileAdded(boolean restricted) {
        console.warning(archive + ": it could be read by users who may not read what was added"
                + (restricted
                        ? ", so their permissions have been taken away"
                        : ", and only its owner can change that"));
    }

    @Override
    public void update(long textBytes) {
        progress.update(textBytes);
    }

    @Override
    public void close() {
        progress.close();
        if (packed > MOST_PACKED_NAMED) {
            console.warning("and " + (packed - MOST_PACKED_NAMED) + " more packed files were stored without --unpack");
        }
    }
}
