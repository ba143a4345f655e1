package dev.refrain.cli.search;

import dev.refrain.Archive;
import dev.refrain.FoundLines;
import dev.refrain.LineSearcher;
import dev.refrain.Member;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Console;
import dev.refrain.cli.compress.DecompressCommand;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints the lines of some members that lie in a window of time, for {@code cat}. Each member is a log of its own. */
final class WindowOutput {
    private final Archive archive;
    private final List<Member> logs = new ArrayList<>();
    private final LineSearcher searcher;
    private final Argument file;
    private final Console console;

    WindowOutput(Archive archive, List<Member> members, LineSearcher searcher, Argument file, Console console) {
        this.archive = archive;
        this.searcher = searcher;
        this.file = file;
        this.console = console;
        for (Member member : members) {
            if (member.isFile()) {
                logs.add(member);
            }
        }
    }

    void print(CatCommand.@Nullable Tail tail, Arguments arguments) throws IOException {
        long skipped = tail == null ? 0 : tail.skipped(tail.fromStart() ? 0 : count());
        if (arguments.has(DecompressCommand.MAX_OUTPUT)) {
            CatCommand.requireRoom(copy(skipped, null), arguments, console);
        }
        copy(skipped, console.out());
    }

    private long count() throws IOException {
        long count = 0;
        for (Member log : List.copyOf(logs)) {
            try {
                searcher.setModified(log.modified());
                count += searcher.count(archive.text(log));
            } catch (IOException e) {
                giveUp(log, e);
            }
        }
        return count;
    }

    /** Writes the lines after the first so many, if there is a stream, and returns their bytes. */
    private long copy(long skipped, @Nullable OutputStream out) throws IOException {
        long bytes = 0;
        boolean unfinished = false;
        for (Member log : List.copyOf(logs)) {
            searcher.setModified(log.modified());
            try (FoundLines lines = searcher.find(archive.text(log))) {
                while (lines.next()) {
                    if (skipped-- > 0) {
                        continue;
                    }
                    // A last line without a newline gets one only to keep the next member's line apart.
                    bytes += (unfinished ? newline(out) : 0) + lines.length();
                    if (out != null) {
                        lines.writeTo(out);
                    }
                    unfinished = lines.offset() + lines.length() == log.length();
                    bytes += unfinished ? 0 : newline(out);
                }
            } catch (IOException e) {
                giveUp(log, e);
            }
        }
        return bytes;
    }

    private static int newline(@Nullable OutputStream out) throws IOException {
        if (out != null) {
            out.write('\n');
        }
        return 1;
    }

    private void giveUp(Member log, IOException cause) throws IOException {
        logs.remove(log);
        console.concerning(file.inputName() + (log.isNameStored() ? ": " + log.name() : ""));
        console.report(cause);
        console.concerning(file.inputName());
    }
}
