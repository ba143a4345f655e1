package dev.refrain.internal.codec.bases;

import dev.refrain.CorruptArchiveException;
import dev.refrain.internal.base.coding.ByteReader;
import dev.refrain.internal.model.grammar.Ints;

/** Undoes a {@link StreamSplitter}: lays out a frame's text, and then fills its runs. */
final class StreamJoiner {
    final byte[] text;
    final Ints scoreRuns = new Ints();

    private final Ints scoreStarts = new Ints();
    /** Each run's start, length and alphabet. */
    private final Ints baseRuns = new Ints();

    private int baseCount;
    private int scoreCount;
    private int at;

    StreamJoiner(byte[] frame, int length) throws CorruptArchiveException {
        this.text = new byte[length];
        ByteReader in = new ByteReader(frame, "a page's frame");
        int latestRun = 0;
        while (in.remaining() > 0) {
            int next = in.readByte();
            if (next >= StreamSplitter.ESCAPE) {
                text[advance(1)] = (byte) (next == StreamSplitter.ESCAPE ? in.readByte() : next);
            } else if (next == StreamSplitter.SCORES) {
                int stated = in.readCount(length, "a run's length");
                int run = stated == 0 ? latestRun : stated;
                scoreStarts.add(advance(run));
                scoreRuns.add(run);
                scoreCount += run;
            } else {
                latestRun = in.readCount(length, "a run's length");
                baseRuns.add(advance(latestRun));
                baseRuns.add(latestRun);
                baseRuns.add(next);
                baseCount += latestRun;
            }
        }
        if (at != length) {
            throw wrongLength();
        }
    }

    private int advance(int count) throws CorruptArchiveException {
        if (count == 0 || count > text.length - at) {
            throw wrongLength();
        }
        at += count;
        return at - count;
    }

    private CorruptArchiveException wrongLength() {
        return new CorruptArchiveException("a page's frame does not lay out its " + text.length + " bytes");
    }

    int baseCount() {
        return baseCount;
    }

    int scoreCount() {
        return scoreCount;
    }

    void fillBases(byte[] bases) {
        int used = 0;
        for (int run = 0; run < baseRuns.size(); run += 3) {
            byte[] letters = StreamSplitter.ALPHABETS[baseRuns.get(run + 2)];
            int end = baseRuns.get(run) + baseRuns.get(run + 1);
            for (int place = baseRuns.get(run); place < end; place++) {
                text[place] = letters[bases[used++]];
            }
        }
    }

    void fillScores(byte[] scores) {
        int used = 0;
        for (int run = 0; run < scoreRuns.size(); run++) {
            System.arraycopy(scores, used, text, scoreStarts.get(run), scoreRuns.get(run));
            used += scoreRuns.get(run);
        }
    }
}
