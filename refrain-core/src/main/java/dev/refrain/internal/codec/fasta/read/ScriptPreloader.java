package dev.refrain.internal.codec.fasta.read;

import dev.refrain.internal.Workers;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.fasta.part.SizeTable;
import java.io.IOException;
import java.util.concurrent.Callable;

/**
 * Helps a trace that has proved to range widely. One of many alike records is a mosaic of earlier ones, so its trace
 * works down through nearly every page of the script; another thread meanwhile decodes them from the first up.
 */
final class ScriptPreloader implements Callable<Integer> {
    /** The pages that one trace has had to decode before it is helped. */
    static final int PAGES_BEFORE_HELP = 5;

    /** This bounds the work that may be wasted. */
    private static final int MAX_PIECES = 1 << 18;

    private final FastaVolume volume;
    private volatile boolean stopped;

    private ScriptPreloader(FastaVolume volume) {
        this.volume = volume;
    }

    /** Under a budget of one thread, nothing is done. */
    static ScriptPreloader start(FastaVolume volume) {
        ScriptPreloader preloader = new ScriptPreloader(volume);
        // A failure is dropped here: the reading thread meets it again if it needs the part.
        var unused = Workers.start(volume.budget(), preloader);
        return preloader;
    }

    void stop() {
        stopped = true;
    }

    @Override
    public Integer call() throws IOException {
        FastaDirectory directory = volume.directory();
        SizeTable script = directory.script();
        int page = 0;
        for (; !stopped && page < script.rows() && script.start(page, FastaDirectory.PIECES) < MAX_PIECES; page++) {
            volume.preload(directory.scriptPart(page));
        }
        return page;
    }
}
