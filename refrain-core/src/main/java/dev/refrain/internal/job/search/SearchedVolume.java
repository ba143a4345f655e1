package dev.refrain.internal.job.search;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.paged.PagedVolume;
import dev.refrain.internal.codec.paged.StoredPage;
import dev.refrain.internal.codec.summary.TimeSummary;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.model.volume.SidePart;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeSource;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What a search can learn of a stored volume without decoding it, and the way to decode it. Thread-safe. */
final class SearchedVolume {
    /** A text that is longer than this many times its stored bytes is walked sooner than it is decoded. */
    private static final int MAX_RATIO_FOR_SCANNING = 256;

    /** A walk decodes a volume's own page too, so it gains only where nearly all of the text is copied. */
    private static final int MIN_TEXT_PER_LITERAL = 8;

    private static final long MAX_LOADED_BYTES = 32 << 20;
    private static final int MAX_VOLUMES_LOOKED_AT = 1 << 12;

    private final VolumeSource source;
    private final Volume volume;
    private final Budget budget;
    private final boolean sharesNodes;

    /** The bytes in its page, or 0 if that is not known. */
    private final int literals;

    /** Null unless the text is exactly one page, and its lines are counted. */
    private final @Nullable StoredPage page;

    /** Reads the volume's header. */
    SearchedVolume(VolumeSource source, Budget budget) throws IOException {
        this.source = source;
        this.budget = budget;
        volume = source.volume();
        sharesNodes = Codecs.of(volume.header().codec()).sharesNodes();
        PagedVolume paged = isCounted() ? Codecs.paged(volume, budget) : null;
        literals = paged == null ? 0 : paged.page().length();
        page = paged != null && paged.isOnlyPage() ? paged.page() : null;
    }

    VolumeSource source() {
        return source;
    }

    long length() {
        return source.length();
    }

    /** Only for a volume that {@link #isLoadable}. */
    long lines() {
        return volume.newlines() + (volume.endsLine() ? 0 : 1);
    }

    Volume stored() {
        return volume;
    }

    /** Whether a walk of its grammar can gain from what the text repeats. */
    boolean isWalkable() {
        return sharesNodes && page == null;
    }

    boolean isRepetitive() {
        return isRepetitive(source) && literals < length() / MIN_TEXT_PER_LITERAL;
    }

    /** Whether its text is best decoded whole into an array, while other threads decode others. */
    boolean isLoadable() {
        long most = Math.min(MAX_LOADED_BYTES, budget.usable(Budget.Share.READ_AHEAD) / 4);
        return page != null || (isCounted() && sharesNodes && length() <= most);
    }

    @Nullable
    TimeSummary times() throws IOException {
        byte[] stored = volume.side(SidePart.TIMES);
        return stored == null ? null : TimeSummary.read(stored);
    }

    /** The verified text, in the first {@link #length} bytes of an array that must not be changed. */
    byte[] decode() throws IOException {
        byte[] text = Codecs.text(volume, budget);
        if (page != null && isFollowedByVersions()) {
            // Using the page again keeps it in the cache, where the walk of those versions will want it.
            page.bytes();
        }
        return text;
    }

    private boolean isCounted() {
        return volume.newlines() != Volume.UNCOUNTED;
    }

    /** Whether most of the text after this volume is copied, as the index shows. */
    private boolean isFollowedByVersions() {
        double balance = 0;
        VolumeSource later = source.next();
        for (int count = 0; later != null && count < MAX_VOLUMES_LOOKED_AT; count++, later = later.next()) {
            balance += isRepetitive(later) ? later.length() : -later.length();
        }
        return balance > 0;
    }

    private static boolean isRepetitive(VolumeSource source) {
        return source.length() / MAX_RATIO_FOR_SCANNING > source.storedBytes();
    }
}
