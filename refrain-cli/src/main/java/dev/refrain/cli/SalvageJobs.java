package dev.refrain.cli;

import dev.refrain.CorruptArchiveException;
import dev.refrain.Options;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.ByteSource;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.Codecs;
import dev.refrain.internal.container.format.Salvage;
import dev.refrain.internal.container.format.StreamReader;
import dev.refrain.internal.container.format.Verifier;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** What {@code test} and {@code decompress --salvage} do with an archive that may be damaged. */
final class SalvageJobs {
    private SalvageJobs() {}

    /** Reports each fault, and says whether there was none. A salvage that writes nothing finds them all. */
    static boolean test(Argument input, Options options, ProgressLine progress, Console console) throws IOException {
        if (!Inputs.isRegularFile(input)) {
            testStream(input, budget(options), progress, console);
            return true;
        }
        try (ArchiveReader archive = ArchiveReader.open(source(input, console), budget(options))) {
            List<String> faults = Salvage.recover(
                    archive, volume -> progress.advance(volume.header().length()));
            for (String fault : faults) {
                console.report(Failure.withSalvageHint(new CorruptArchiveException(fault)));
            }
            return faults.isEmpty();
        }
    }

    /** Writes and commits what is intact, and reports the rest. */
    static void salvage(Argument input, Output output, Options options, ProgressLine progress, Console console)
            throws IOException {
        try (ByteSource source = source(input, console)) {
            List<String> faults = Salvage.recover(source, budget(options), new TextWriter(output, progress, options));
            for (String fault : faults) {
                console.fail(input.inputName() + ": " + fault);
            }
            if (faults.isEmpty() || output.bytesWritten() > 0) {
                output.commit();
            }
            if (!faults.isEmpty()) {
                console.warn(input.inputName() + ": recovered " + output.bytesWritten() + " bytes of text");
            }
        }
    }

    private static void testStream(Argument input, Budget budget, ProgressLine progress, Console console)
            throws IOException {
        try (InputStream in = Inputs.stream(input, console)) {
            StreamReader reader = new StreamReader(in, budget);
            long number = 1;
            while (testNext(reader, number, budget, progress)) {
                number++;
            }
        }
    }

    private static boolean testNext(StreamReader reader, long number, Budget budget, ProgressLine progress)
            throws IOException {
        Volume volume = reader.next();
        if (volume == null) {
            return false;
        }
        try {
            Verifier.verify(volume, budget);
        } catch (CorruptArchiveException e) {
            throw new CorruptArchiveException("volume " + number + ": " + e.getMessage());
        }
        progress.advance(volume.header().length());
        return true;
    }

    private static ByteSource source(Argument input, Console console) throws IOException {
        console.concerning(input.inputName());
        if (Inputs.isRegularFile(input)) {
            return ByteSource.open(input.path());
        }
        try (InputStream in = Inputs.stream(input, console)) {
            byte[] start = in.readNBytes(Inputs.SPOOLED_IN_MEMORY);
            return start.length < Inputs.SPOOLED_IN_MEMORY
                    ? ByteSource.of(start)
                    : ByteSource.of(Inputs.spool(start, in));
        }
    }

    private static Budget budget(Options options) {
        return new Budget(options.memory(), options.threads(), options.maxSize());
    }

    /** Decodes each volume that the output limit and the disk have room for. */
    private record TextWriter(Output output, ProgressLine progress, Options options) implements VolumeSink {
        @Override
        public void accept(Volume volume) throws IOException {
            Output.requireWithin(output.bytesWritten() + volume.header().length(), options.maxOutput());
            output.requireSpace(volume.header().length());
            Codecs.decode(volume, progress.counting(output.stream()), budget(options));
        }
    }
}
