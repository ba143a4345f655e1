package dev.refrain.internal.job.restructure;

import dev.refrain.Progress;
import dev.refrain.internal.Budget;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.container.format.TextDecoder;
import dev.refrain.internal.model.grammar.Grammar;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A text of known length whose bytes can be streamed to an encoder. */
public abstract class PlainText {
    private static final int READ_BYTES = 1 << 16;

    /** Takes the text a stretch at a time. */
    interface Consumer {
        void write(byte[] bytes, int offset, int count) throws IOException;
    }

    private final long length;
    private final @Nullable Progress progress;

    private PlainText(long length, @Nullable Progress progress) {
        this.length = length;
        this.progress = progress;
    }

    /** An archive's text and members, decoded and verified as decompressing would. */
    public static PlainText of(ArchiveReader archive, @Nullable Progress progress) {
        return new PlainText(archive.length(), progress) {
            @Override
            List<MemberEntry> members() throws IOException {
                return archive.members();
            }

            @Override
            public void copyTo(OutputStream out) throws IOException {
                new TextDecoder(archive.volumes(), archive.budget(), archive.length()).transferTo(out);
            }
        };
    }

    /** The rest of a stream, which should have this length and can be read only once. */
    public static PlainText of(InputStream in, long length, @Nullable Progress progress) {
        return new PlainText(length, progress) {
            @Override
            public void copyTo(OutputStream out) throws IOException {
                byte[] buffer = new byte[READ_BYTES];
                for (long left = length, count; left > 0; left -= count) {
                    count = in.read(buffer, 0, (int) Math.min(left, buffer.length));
                    if (count < 0) {
                        throw new EOFException("it ended " + left + " bytes short of its length");
                    }
                    out.write(buffer, 0, (int) count);
                }
            }
        };
    }

    public static PlainText of(Grammar text) {
        return new PlainText(text.length(), null) {
            @Override
            public void copyTo(OutputStream out) throws IOException {
                text.writeTo(out);
            }
        };
    }

    public final long length() {
        return length;
    }

    List<MemberEntry> members() throws IOException {
        return List.of(MemberEntry.unnamed(length));
    }

    public abstract void copyTo(OutputStream out) throws IOException;

    /** The whole text, which the caller knows to fit. */
    public final byte[] toArray() throws IOException {
        ByteBuffer whole = ByteBuffer.allocate((int) length);
        writeTo(whole::put);
        return whole.array();
    }

    final void writeTo(Consumer consumer) throws IOException {
        copyTo(new OutputStream() {
            private long written;

            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int count) throws IOException {
                Budget.checkInterrupt();
                consumer.write(bytes, offset, count);
                written += count;
                if (progress != null) {
                    progress.update(written);
                }
            }
        });
    }
}
