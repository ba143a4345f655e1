package dev.refrain.internal.codec.paged;

import dev.refrain.internal.Budget;
import dev.refrain.internal.codec.copy.CopyEffort;
import dev.refrain.internal.codec.copy.CopyFinder;
import dev.refrain.internal.codec.copy.SplitBlock;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.match.QuickParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Decides how text is stored. Text starts under an open plan, by which its copies are taken and its literals wait. When
 * enough have come they are surveyed, and get a plan that holds until the text changes. It looks only at the text, the
 * level and the memory.
 */
@SuppressWarnings("ReferenceEquality") // As VolumePlan says.
final class KindChooser {

    private static final int SURVEY_BYTES = 32 << 20;
    private static final int BLOCKS_BETWEEN_CHECKS = 8;
    /** A general plan is surveyed again after this many blocks. */
    private static final int BLOCKS_BETWEEN_SURVEYS = 192;

    /** A plan is given up at this share of a short stretch, in which less has come before. */
    private static final double UNBEARABLE_SLOW_SHARE = 0.45;

    /** A first block is taken for records if its slow share is below this, and a quick parse shrinks it by less than that. */
    private static final double SCOUTED_SLOW_SHARE = 0.1;

    private static final int MOST_SCOUTED_RATIO = 25;

    /** How much of a block a check looks at. */
    private static final int CHECKED_BYTES = 1 << 17;

    /** Text of less than one part in this many of its archive is not worth a contest, which takes a second. */
    private static final int SLIGHT_PART = 256;

    private final Repertoire repertoire;
    private final VolumePlan open;

    /** The open plan for an archive that starts with what looks like records, among which few copies are worth having. */
    private final VolumePlan scouting;

    private VolumePlan present;
    private List<PageKind> suited = List.of();
    private int blocksSinceSurvey;
    private boolean surveyed;
    private long earlierBytes;

    /** How copies have been sought under the open plans since the last survey. */
    private boolean soughtSparsely;

    private boolean soughtClosely;

    KindChooser(Repertoire repertoire) {
        this.repertoire = repertoire;
        open = repertoire.open;
        scouting = open.seeking(KindSurvey.sparseEffort(0));
        present = open;
    }

    Repertoire repertoire() {
        return repertoire;
    }

    /** Says how many bytes the archive stores before this text. */
    void noteEarlier(long storedBytes) {
        earlierBytes = storedBytes;
    }

    /** How many literals are gathered before a survey. */
    long surveyBytes() {
        long wanted =
                repertoire.level < 5 ? 0 : Math.min(SURVEY_BYTES, repertoire.budget.planned(Budget.Share.CODING) / 32);
        return Math.max(Math.max(wanted, open.pageBytes()), Repertoire.SMALL_PAGE_BYTES + 1);
    }

    /** The plan for the next block of text, which may be the first of its archive. */
    VolumePlan plan(byte[] block, boolean isFirst) throws IOException {
        if (isFirst && repertoire.level >= 5 && !repertoire.effort.thorough() && looksLikeRecords(block)) {
            present = scouting;
        }
        if (!present.isOpen() && ++blocksSinceSurvey % BLOCKS_BETWEEN_CHECKS == 0) {
            PageKind kind = present.kinds().get(0);
            boolean holds = kind.isSpecial()
                    ? stillSuits(kind, block)
                    : blocksSinceSurvey < BLOCKS_BETWEEN_SURVEYS
                            && repertoire.quickKindsFor(startOf(block)).size() <= suited.size();
            present = holds ? present : open;
        }
        soughtSparsely |= present == scouting;
        soughtClosely |= present == open;
        return present;
    }

    private boolean looksLikeRecords(byte[] block) throws IOException {
        if (block.length < CopyFinder.BLOCK_BYTES / 2) {
            return false;
        }
        byte[] start = startOf(block);
        List<PageKind> kinds = repertoire.quickKindsFor(start);
        // Short versions of any text have few new tokens too.
        return kinds.size() == 1
                && !kinds.get(0).findsRepeats()
                && kinds.get(0).slowShare(start, 0, start.length) < SCOUTED_SLOW_SHARE
                && QuickParser.write(start).length > start.length / MOST_SCOUTED_RATIO;
    }

    /** Whether the blocks that wait for a survey have the copies that a plan wants. */
    boolean hasCopiesFor(VolumePlan plan) {
        CopyEffort wanted = plan.copyEffort();
        return soughtSparsely
                ? !soughtClosely && wanted.seeksLike(scouting.copyEffort())
                : wanted.seeksLike(open.copyEffort());
    }

    private static byte[] startOf(byte[] block) {
        return Arrays.copyOf(block, Math.min(block.length, CHECKED_BYTES));
    }

    private boolean stillSuits(PageKind kind, byte[] block) {
        int checked = Math.min(block.length, CHECKED_BYTES);
        return kind.suits(block, 0, block.length)
                && (repertoire.effort.thorough() || kind.slowShare(block, 0, checked) <= UNBEARABLE_SLOW_SHARE);
    }

    /** The plan for a block, now that its literals are known. */
    VolumePlan revise(VolumePlan plan, SplitBlock block) {
        if (present == scouting && 4 * block.copies().copiedBytes() > block.end() - block.start()) {
            // These may be versions, whose edits only a close search gets round.
            present = open;
        }
        VolumePlan noise = repertoire.noise;
        return noise.kinds().get(0).suits(block.literals(), 0, block.literals().length) ? noise : plan;
    }

    /** The plan for blocks that were taken under the open one; or two, if only coding them both ways can tell. */
    List<VolumePlan> survey(List<SplitBlock> blocks) throws IOException {
        List<byte[]> pieces = new ArrayList<>();
        int length = 0;
        for (SplitBlock block : blocks) {
            pieces.add(block.literals());
            length += block.literals().length;
        }
        if (length <= Repertoire.SMALL_PAGE_BYTES) {
            byte[] literals = VolumeJob.joined(pieces);
            long textBytes = blocks.get(blocks.size() - 1).end() - blocks.get(0).start();
            boolean isSlight = !surveyed && textBytes <= earlierBytes / SLIGHT_PART;
            return List.of(
                    open.by(isSlight ? repertoire.likeliestKindsFor(literals) : repertoire.allKindsFor(literals)));
        }
        KindSurvey survey = new KindSurvey(repertoire, blocks, pieces, length, !surveyed);
        suited = survey.suited;
        return survey.plans();
    }

    /** Has the next blocks follow a plan. */
    void settle(VolumePlan plan) {
        present = plan;
        blocksSinceSurvey = 0;
        surveyed = true;
        soughtSparsely = false;
        soughtClosely = false;
    }
}
