package dev.refrain.internal.job.restructure;

import dev.refrain.Progress;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.container.format.TextDecoder;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.VolumeEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A text of known length whose bytes can be streamed to an encoder, any number of times. */
public abstract class PlainText {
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
            void copyTo(OutputStream out) throws IOException {
                new TextDecoder(archive.volumes(), archive.budget(), archive.length()).transferTo(out);
            }
        };
    }

    public static PlainText of(ByteSource file) throws IOException {
        return new PlainText(file.size(), null) {
            @Override
            void copyTo(OutputStream out) throws IOException {
                file.range(0, length()).transferTo(out);
            }
        };
    }

    public static PlainText of(Grammar text) {
        return new PlainText(text.length(), null) {
            @Override
            void copyTo(OutputStream out) throws IOException {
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

    abstract void copyTo(OutputStream out) throws IOException;

    final void writeTo(VolumeEncoder encoder) throws IOException {
        copyTo(new OutputStream() {
            private long written;

            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int count) throws IOException {
                Budget.checkInterrupt();
                encoder.write(bytes, offset, count);
                written += count;
                if (progress != null) {
                    progress.update(written);
                }
            }
        });
    }
}
