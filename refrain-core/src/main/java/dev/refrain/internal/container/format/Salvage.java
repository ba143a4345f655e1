package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.Progress;
import dev.refrain.RefrainException;
import dev.refrain.UnsupportedVersionException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Volume;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives every byte of a damaged archive that can still be verified, and says exactly which ranges are lost. A sound
 * volume is verified by the checksum of its text; in a damaged one, each page by that of its stored bytes.
 */
public final class Salvage implements Survey.Listener {
    /** Takes each fault, in the order of the text. */
    public interface Faults {
        void accept(CorruptArchiveException fault) throws IOException;
    }

    private final Budget budget;
    private final Cache cache;
    private final @Nullable OutputStream out;
    private final long maxOutput;
    private final Faults faults;
    private final @Nullable Progress progress;
    private final Verifier verifier;
    private final PartialText partial = new PartialText();
    private long volumes;
    private boolean anyFault;

    /** Without {@code out} it only checks, and then reports a damaged volume once, whatever is left of it. */
    public Salvage(
            Budget budget, @Nullable OutputStream out, long maxOutput, Faults faults, @Nullable Progress progress) {
        this.budget = budget;
        this.cache = new Cache(budget.usable(Budget.Share.CACHE));
        this.verifier = new Verifier(budget);
        this.out = out;
        this.maxOutput = maxOutput;
        this.faults = faults;
        this.progress = progress;
    }

    /** Returns whether the archive is sound. Leaves the source open. */
    public boolean run(ByteSource file) throws IOException {
        try {
            ByteSource source = out == null ? file : withStructureMended(file);
            ArchiveReader reader;
            try {
                reader = new ArchiveReader(source, budget);
            } catch (RefrainException unreadable) {
                boolean newer = unreadable instanceof UnsupportedVersionException
                        || unreadable instanceof LimitExceededException;
                if ((newer && out == null) || !new Survey(source, cache, budget, this).run()) {
                    throw unreadable;
                }
                if (!anyFault) {
                    fault(new CorruptArchiveException(String.valueOf(unreadable.getMessage())));
                }
                return false;
            }
            try {
                byIndex(reader);
            } finally {
                reader.cache().close();
            }
            return !anyFault;
        } finally {
            cache.close();
        }
    }

    /** One wrong bit in a header would cost its whole volume, though every page in it can still be verified. */
    private ByteSource withStructureMended(ByteSource file) throws IOException {
        FlippedBits mended = BitRepair.ofStructure(file);
        for (long bit : mended.bits()) {
            fault(new CorruptArchiveException(
                    "a bit is flipped at offset " + bit / 8 + " of the file, which costs no text"));
        }
        return mended;
    }

    private void byIndex(ArchiveReader reader) throws IOException {
        for (int index = 0; index < reader.volumeCount(); index++) {
            long offset = reader.volumeOffset(index);
            Volume volume;
            try {
                volume = reader.volume(index);
            } catch (CorruptArchiveException e) {
                volumes++;
                fault(named(e, offset, reader.volumeOffset(index + 1) - offset));
                continue;
            }
            reader.preloadAfter(index);
            volume(volume, offset, 0);
        }
        try {
            if (!anyFault) {
                reader.verifyIndex();
            }
        } catch (CorruptArchiveException e) {
            fault(e);
        }
    }

    @Override
    public boolean volume(Volume volume, long offset, long trustedFrom) throws IOException {
        volumes++;
        long length = volume.header().length();
        if (out != null) {
            TextDecoder.requireWithin(offset + length, maxOutput);
        }
        CorruptArchiveException damage = null;
        boolean textIsSound = false;
        try {
            verifier.verifyText(volume);
            textIsSound = true;
            Verifier.verifyParts(volume);
        } catch (CorruptArchiveException e) {
            damage = e;
        }
        if (textIsSound && out != null) {
            Codecs.decode(volume, out, budget);
        }
        if (damage != null && (textIsSound || out == null)) {
            fault(named(damage, -1, -1));
        } else if (damage != null && out != null) {
            recoverPart(volume, offset, trustedFrom, damage, out);
        }
        if (progress != null) {
            progress.update(offset + length);
        }
        return damage == null;
    }

    @Override
    public void fault(CorruptArchiveException fault) throws IOException {
        anyFault = true;
        faults.accept(fault);
    }

    private void recoverPart(
            Volume volume, long offset, long trustedFrom, CorruptArchiveException damage, OutputStream target)
            throws IOException {
        Grammar outline = outlineOf(volume, trustedFrom);
        RangeWriter counted = new RangeWriter(null, offset, damage);
        if (outline != null) {
            partial.divide(outline, trustedFrom, counted);
        }
        // If every page can be read, it is the text's own checksum that fails, and nothing of it can be trusted.
        if (outline == null || counted.lostBytes == 0) {
            fault(named(damage, offset, volume.header().length()));
            return;
        }
        RangeWriter ranges = new RangeWriter(target, offset, damage);
        partial.divide(outline, trustedFrom, ranges);
        ranges.report();
    }

    private @Nullable Grammar outlineOf(Volume volume, long trustedFrom) throws IOException {
        try {
            long[] borrowed = Codecs.of(volume.header().codec()).codedSources(volume, budget);
            for (long address : borrowed) {
                if (address < trustedFrom) {
                    return null;
                }
            }
            Grammar outline = Codecs.outline(volume, cache, budget);
            return outline != null ? outline : Codecs.open(volume, cache, budget);
        } catch (CorruptArchiveException e) {
            return null;
        }
    }

    private CorruptArchiveException named(CorruptArchiveException cause, long offset, long length) {
        String volume = "volume " + volumes;
        String message = String.valueOf(cause.getMessage());
        return new CorruptArchiveException(
                message.contains(volume + " ") ? message : volume + ": " + message, offset, length);
    }

    /** Writes the sound ranges and reports the lost ones; without a target it only counts them. */
    private final class RangeWriter implements PartialText.Sink {
        private final @Nullable OutputStream target;
        private final CorruptArchiveException damage;
        private long position;
        private long unreported;
        long lostBytes;

        RangeWriter(@Nullable OutputStream target, long offset, CorruptArchiveException damage) {
            this.target = target;
            this.position = offset;
            this.damage = damage;
        }

        @Override
        public void sound(Grammar text) throws IOException {
            if (target != null) {
                report();
                text.writeTo(target);
            }
            position += text.length();
        }

        @Override
        public void lost(long length) {
            position += length;
            unreported += length;
            lostBytes += length;
        }

        void report() throws IOException {
            if (unreported > 0) {
                fault(named(damage, position - unreported, unreported));
                unreported = 0;
            }
        }
    }
}
