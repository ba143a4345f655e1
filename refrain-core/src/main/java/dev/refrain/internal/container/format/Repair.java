package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.container.parity.MendedFile;
import dev.refrain.internal.container.parity.ParityRepair;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.SortedSet;

/** Gives a damaged archive its own bytes back: from its recovery data, and then where one bit is wrong from its checksums. */
public final class Repair implements ParityRepair.Endings {
    private final MendedFile file;

    private Repair(MendedFile file) {
        this.file = file;
    }

    /**
     * Mends a copy of a file in place, and verifies all of it.
     *
     * @return the number of bytes that were changed
     * @throws CorruptArchiveException if damage is left
     */
    public static long mend(SeekableByteChannel copy, Budget budget) throws IOException {
        MendedFile file = new MendedFile(copy);
        ParityRepair parity = new ParityRepair(file, new Repair(file), budget);
        boolean isProtected = parity.run();
        SortedSet<Long> flipped = BitRepair.ofAll(file).bits();
        for (long bit : flipped) {
            file.write(bit / 8, new byte[] {(byte) (file.read(bit / 8, 1)[0] ^ 1 << (bit % 8))}, 0, 1);
        }
        if (!flipped.isEmpty()) {
            parity.remakeUnrestored();
        }
        try (ArchiveReader mended = ArchiveReader.open(file, budget)) {
            mended.verify();
        } catch (CorruptArchiveException e) {
            throw new CorruptArchiveException((isProtected
                            ? "the damage is more than the archive's recovery data can repair: "
                            : "the archive has no recovery data, and cannot be repaired without it: ")
                    + e.getMessage());
        }
        return file.changedBytes();
    }

    @Override
    public byte asProtected() {
        return Ending.FINAL.code;
    }

    @Override
    public byte restore(long position, byte found, boolean suspect) throws IOException {
        byte[] next = file.read(position + 1, ArchiveFormat.START_BYTES);
        boolean goesOn = next[0] != 0 && !ArchiveFormat.hasMagic(next);
        Ending ending = Ending.at(new byte[] {ArchiveFormat.END_MARK, found}, 0);
        if (ending != null
                && !suspect
                && !(ending == Ending.FINAL && goesOn && ArchiveFormat.versionOfFrame(next) > 0)) {
            return found;
        }
        return goesOn ? Ending.CONTINUED.code : Ending.FINAL.code;
    }
}
