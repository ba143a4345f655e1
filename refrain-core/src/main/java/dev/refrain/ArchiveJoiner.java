package dev.refrain;

import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.ArchiveWriter;
import dev.refrain.internal.container.format.MemberEntry;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Joins archives into one without decoding them, as when the pieces of a text have been compressed on several machines.
 * Plain concatenation gives the same text, but leaves each piece its own index and members. The joined archive
 * has no recovery data. Not thread-safe.
 */
public final class ArchiveJoiner {
    private final OutputStream out;
    private final List<MemberEntry> members = new ArrayList<>();
    private @Nullable ArchiveWriter writer;
    private boolean usable = true;

    /**
     * Starts an archive.
     *
     * @param out takes the archive, and is left open
     */
    public ArchiveJoiner(OutputStream out) {
        this.out = Objects.requireNonNull(out, "out");
    }

    /**
     * Adds an archive's text, but not its members. The archive may be closed afterwards.
     *
     * @param piece any archive
     * @throws IOException if reading or writing fails, after which the joined archive cannot be completed
     */
    public void append(Archive piece) throws IOException {
        begin();
        ArchiveReader reader = piece.reader();
        reader.verifyIndex();
        if (writer == null) {
            writer = new ArchiveWriter(out, reader.emptyCodec(), reader.budget());
        }
        for (int index = 0; index < reader.volumeCount(); index++) {
            writer.accept(reader.volume(index));
        }
        writer.endSource();
        usable = true;
    }

    /**
     * Names the next bytes of the joined text, whatever pieces they come from. Without any call, the text is one member
     * without a name.
     *
     * @param name the member's name, of 1 to 65,535 bytes in UTF-8
     * @param length its bytes
     * @param mode its type and permissions, as {@link Member#mode()} gives them
     * @param modified its time, which is kept to the second
     * @throws IllegalArgumentException if a value is out of range
     */
    public void addMember(String name, long length, int mode, Instant modified) {
        if (name.isEmpty()) {
            throw new IllegalArgumentException("a member's name cannot be empty");
        }
        members.add(new MemberEntry(
                name.getBytes(StandardCharsets.UTF_8), length, mode, MemberEntry.clampTime(modified.getEpochSecond())));
    }

    /**
     * Completes the archive, and flushes.
     *
     * @throws IllegalArgumentException if the members' lengths do not add up to the text's
     * @throws IOException if writing fails, or has failed before
     */
    public void finish() throws IOException {
        begin();
        ArchiveWriter ending = writer != null ? writer : new ArchiveWriter(out);
        ending.finish(members.isEmpty() ? List.of(MemberEntry.unnamed(ending.textLength())) : members);
    }

    private void begin() throws IOException {
        if (!usable) {
            throw new IOException("the archive is finished, or has failed");
        }
        usable = false;
    }
}
