package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.RefrainException;
import dev.refrain.UnsupportedVersionException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.container.parity.ParityGroup;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.volume.Volume;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Finds the volumes of a file whose index cannot be used, by walking it from the start and searching for the next mark
 * wherever that fails. It tells a listener of each volume and each gap, in order.
 */
final class Survey {
    /** Hears what the file holds. Offsets count the text of all its archives, as far as their lengths can be known. */
    interface Listener {
        /**
         * Takes a volume, and returns whether all of it was sound.
         *
         * @param trustedFrom the addresses before this were found before a gap, and may be another archive's
         */
        boolean volume(Volume volume, long offset, long trustedFrom) throws IOException;

        void fault(CorruptArchiveException fault) throws IOException;
    }

    private final ByteSource source;
    private final Cache cache;
    private final Budget budget;
    private final Listener listener;
    private long position;
    private boolean inArchive;
    private long volumes;

    // The present archive: where its text starts in the file's, how far that has come, and its addresses.
    private long base;
    private long textEnd;
    private long addressEnd;
    private long trustedFrom;
    private AddressSpace space;

    /** What broke the walk off, until it is known how much text went with it. */
    private @Nullable String gap;

    /** Whether the gap is only an archive's first bytes, which hold no text. */
    private boolean gapIsStart;

    Survey(ByteSource source, Cache cache, Budget budget, Listener listener) {
        this.source = source;
        this.cache = cache;
        this.budget = budget;
        this.listener = listener;
        this.space = new AddressSpace(cache, budget);
    }

    /** Returns false if nothing in the file is a volume or an index; the listener has then heard nothing. */
    boolean run() throws IOException {
        boolean found = false;
        // Bytes may have gone from a damaged volume, so that the next begins before its header says.
        long searchFrom = 0;
        while (position < source.size() || inArchive) {
            Budget.checkInterrupt();
            long start = position;
            try {
                boolean isFrame = inArchive;
                searchFrom = step() ? position : start + 1;
                found |= isFrame;
            } catch (Unreadable e) {
                position = nextFrame(Math.min(searchFrom, start + 1));
                searchFrom = position + 1;
                String skipped = position > start
                        ? "; skipped " + (position - start) + " bytes of the file from offset " + start
                        : "";
                gapIsStart = gap == null && !inArchive && position - start == ArchiveFormat.START_BYTES;
                gap = gap != null ? gap : e.getMessage() + skipped;
                inArchive = position < source.size() && !ArchiveFormat.hasMagic(bytesAt(position));
                trustedFrom = addressEnd;
            }
        }
        if (found) {
            endArchive(true);
        }
        return found;
    }

    /** Passes one piece of the structure, and returns whether it is sure to have ended where it says. */
    private boolean step() throws IOException {
        if (!inArchive) {
            return enterArchive();
        }
        byte[] head = bytesAt(position);
        int version = Math.max(1, ArchiveFormat.versionOfFrame(head));
        VolumeFrame frame = null;
        Index index = null;
        try {
            if (head.length > 0 && ParityGroup.startsPacket(head[0] & 0xFF)) {
                Frames.readPacket(streamAt(position));
                position += ParityGroup.PACKET_BYTES;
            } else if (head.length > 0 && head[0] == ArchiveFormat.indexMark(version)[0]) {
                index = Index.read(streamAt(position), version);
            } else {
                frame = VolumeFrame.read(streamAt(position), version, "volume " + (volumes + 1));
            }
        } catch (CorruptArchiveException | UnsupportedVersionException e) {
            throw new Unreadable(e);
        }
        if (index != null) {
            pass(index);
        }
        return frame == null || pass(frame, version);
    }

    private boolean enterArchive() throws IOException {
        for (InputStream padding = streamAt(position); position > 0 && padding.read() == 0; ) {
            position++;
        }
        if (position < source.size()) {
            try {
                if (position > 0 && !ArchiveFormat.hasMagic(bytesAt(position))) {
                    throw ArchiveFormat.trailingBytes();
                }
                ArchiveFormat.checkStart(bytesAt(position));
            } catch (RefrainException e) {
                throw new Unreadable(e);
            }
            endArchive(false);
            position += ArchiveFormat.START_BYTES;
            inArchive = true;
        }
        return true;
    }

    private void pass(Index index) throws IOException {
        reach(index.length());
        position += index.ownBytes();
        inArchive = index.ending() == Ending.CONTINUED;
        if (!inArchive) {
            endArchive(false);
        }
        if (index.ending() == Ending.PENDING) {
            // What an unfinished addition wrote is no part of the text.
            do {
                position = nextFrame(position) + 1;
            } while (position < source.size() && !ArchiveFormat.hasMagic(bytesAt(position - 1)));
            position--;
        }
    }

    private boolean pass(VolumeFrame frame, int version) throws IOException {
        Placement placement = frame.placement(position, textEnd);
        if (version > 1) {
            if (placement.address() < addressEnd) {
                endArchive(false);
            }
            reach(placement.offset());
        } else {
            reportGap(false);
        }
        Tally.requireRoom(base + textEnd, placement.length());
        volumes++;
        Volume volume = new StoredVolume(source, position, frame, space.before(placement.address()), budget);
        if (placement.span() > 0) {
            space.add(placement.address(), placement.span(), volume);
            addressEnd = placement.addressEnd();
        }
        position += frame.storedLength();
        textEnd += placement.length();
        return listener.volume(volume, base + textEnd - placement.length(), trustedFrom);
    }

    /** Takes it that the archive's text has come to an offset, which tells what a gap has cost. */
    private void reach(long offset) throws IOException {
        if (offset < textEnd) {
            endArchive(false);
        }
        Tally.requireRoom(base, offset);
        if (offset > textEnd) {
            listener.fault(new CorruptArchiveException(
                    gap != null ? gap : "part of the archive is missing", base + textEnd, offset - textEnd));
        } else if (gap != null) {
            listener.fault(new CorruptArchiveException(gap));
        }
        gap = null;
        textEnd = offset;
    }

    private void endArchive(boolean isLast) throws IOException {
        reportGap(isLast);
        base += textEnd;
        textEnd = 0;
        addressEnd = 0;
        trustedFrom = 0;
        space = new AddressSpace(cache, budget);
    }

    private void reportGap(boolean isLast) throws IOException {
        if (gap != null) {
            long lostFrom = gapIsStart && !isLast ? -1 : base + textEnd;
            listener.fault(
                    new CorruptArchiveException(gap + (isLast ? "; no text was found after that" : ""), lostFrom, -1));
            gap = null;
        }
    }

    /** The first place from {@code from} on with a sound header or index, or the archive's start just before that. */
    private long nextFrame(long from) throws IOException {
        byte[] block = new byte[1 << 16];
        for (long start = from; start < source.size(); start += block.length - ArchiveFormat.START_BYTES) {
            Budget.checkInterrupt();
            int count = source.range(start, source.size()).readNBytes(block, 0, block.length);
            for (int at = 0; at < count; at++) {
                long frame = frameStarting(block, at, count, start);
                if (frame >= from && isFrameAt(frame)) {
                    long before = frame - ArchiveFormat.START_BYTES;
                    return before >= from && ArchiveFormat.hasMagic(bytesAt(before)) ? before : frame;
                }
            }
        }
        return source.size();
    }

    /** Where a frame would start, if a volume's mark or a trailer is at a place in a block; otherwise -1. */
    private static long frameStarting(byte[] block, int at, int count, long start) {
        if (block[at] == ArchiveFormat.volumeMark(1)[0] && at + 2 <= count) {
            return ArchiveFormat.versionOfFrame(new byte[] {block[at], block[at + 1]}) > 0 ? start + at : -1;
        }
        if (at + ArchiveFormat.TRAILER_BYTES > count
                || block[at + 4] != ArchiveFormat.END_MARK
                || Ending.at(block, at + 4) == null) {
            return -1;
        }
        return start
                + at
                - Integer.toUnsignedLong(
                        ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN).getInt(at));
    }

    private boolean isFrameAt(long start) throws IOException {
        byte[] head = bytesAt(start);
        int version = ArchiveFormat.versionOfFrame(head);
        try {
            if (version > 0 && head[0] == ArchiveFormat.indexMark(version)[0]) {
                Index.read(streamAt(start), version);
            } else if (version > 0) {
                VolumeFrame.read(streamAt(start), version, "a volume");
            }
            return version > 0;
        } catch (RefrainException e) {
            return false;
        }
    }

    private byte[] bytesAt(long start) throws IOException {
        return source.range(start, source.size()).readNBytes(ArchiveFormat.START_BYTES);
    }

    private InputStream streamAt(long start) throws IOException {
        return new BufferedInputStream(source.range(start, source.size()), 512);
    }

    /** A fault in the structure, as opposed to one that the listener throws. */
    private static final class Unreadable extends IOException {
        private static final long serialVersionUID = 1L;

        Unreadable(RefrainException cause) {
            super(cause.getMessage(), cause);
        }
    }
}
