package dev.refrain.internal.container.format;

import dev.refrain.internal.Budget;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.codec.phrasebook.PhrasebookCodec;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes an archive in one pass. A volume from another archive comes out byte for byte. Never closes its stream. */
public final class ArchiveWriter implements VolumeSink {
    /** The JDK copies each write through a native buffer of the same size. */
    private static final int MAX_WRITE = 1 << 20;

    private final OutputStream out;
    private final int emptyCodec;
    private final Tally tally = new Tally();
    private long written;

    public ArchiveWriter(OutputStream out) {
        this(out, PhrasebookCodec.ID);
    }

    /** {@code emptyCodec} gives the archive its scheme if it ends without a volume. */
    public ArchiveWriter(OutputStream out, int emptyCodec) {
        this.out = out;
        this.emptyCodec = emptyCodec;
    }

    @Override
    public void accept(Volume volume) throws IOException {
        byte[] frame = VolumeFrame.encode(volume);
        start();
        long begin = written;
        write(frame);
        for (int index = 0; index < volume.partCount(); index++) {
            Budget.checkInterrupt();
            byte[] part = volume.part(index);
            ByteWriter checksum = new ByteWriter();
            checksum.writeInt(Crc32c.of(part));
            write(part);
            write(checksum.toArray());
        }
        tally.add(volume.header(), written - begin);
    }

    /** Ends an archive of one unnamed member, and flushes. */
    public void finish() throws IOException {
        finish(List.of(MemberEntry.unnamed(tally.length())));
    }

    /** Ends an archive whose text is these members' texts in order, and flushes. */
    public void finish(List<MemberEntry> members) throws IOException {
        long length = 0;
        for (MemberEntry member : members) {
            length = Math.addExact(length, member.length());
        }
        if (length != tally.length()) {
            throw new IllegalArgumentException("members of " + length + " bytes for a text of " + tally.length());
        }
        start();
        write(Index.encode(tally, emptyCodec, members));
        out.flush();
    }

    /** The bytes of text in the volumes so far. */
    public long textLength() {
        return tally.length();
    }

    /** The bytes written so far. */
    public long archiveBytes() {
        return written;
    }

    private void start() throws IOException {
        if (written == 0) {
            write(Layout.MAGIC);
            write(new byte[] {Layout.VERSION});
        }
    }

    private void write(byte[] bytes) throws IOException {
        for (int at = 0; at < bytes.length; at += MAX_WRITE) {
            out.write(bytes, at, Math.min(MAX_WRITE, bytes.length - at));
        }
        written += bytes.length;
    }
}
