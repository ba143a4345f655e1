package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.UnsupportedVersionException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.codec.fasta.FastaCodec;
import dev.refrain.internal.codec.phrasebook.PhrasebookCodec;
import dev.refrain.internal.container.edit.EditedCodec;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeCodec;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Finds the codec of a volume, and holds it to what the volume's header says. */
public final class Codecs {
    /** The default scheme, which the phrase book, FASTA and edited codecs all belong to. */
    public static final String PHRASEBOOK = "phrasebook";

    private Codecs() {}

    public static VolumeCodec of(int codec) throws UnsupportedVersionException {
        return switch (codec) {
            case PhrasebookCodec.ID -> new PhrasebookCodec();
            case FastaCodec.ID -> new FastaCodec();
            case EditedCodec.ID, EditedCodec.CLASSIC_ID -> new EditedCodec();
            default -> {
                classic(codec);
                yield new ClassicCodec();
            }
        };
    }

    private static boolean isPhrasebook(int codec) {
        return codec == PhrasebookCodec.ID || codec == FastaCodec.ID || codec == EditedCodec.ID;
    }

    public static String schemeName(int codec) throws UnsupportedVersionException {
        if (codec == EditedCodec.CLASSIC_ID) {
            return "edited";
        }
        return isPhrasebook(codec) ? PHRASEBOOK : classic(codec).name();
    }

    /** The schemes that a text can be compressed with, the default first. */
    public static List<String> schemeNames() {
        List<String> names = new ArrayList<>(List.of(PHRASEBOOK));
        for (Schemes.Entry entry : Schemes.ALL) {
            if (!entry.name().equals(Schemes.IMPORTED)) {
                names.add(entry.name());
            }
        }
        return List.copyOf(names);
    }

    public static Grammar open(Volume volume, Cache cache, Budget budget) throws IOException {
        Grammar text = of(volume.header().codec()).open(volume, cache, budget);
        if (text.length() != volume.header().length()) {
            throw wrongLength(volume.header());
        }
        return text;
    }

    /** Writes a volume's text, never more than its header promises, and then verifies its length and checksum. */
    public static void decode(Volume volume, OutputStream out, Budget budget) throws IOException {
        CheckedText checked = new CheckedText(volume.header(), out);
        of(volume.header().codec()).decode(volume, checked, budget);
        checked.finish();
    }

    static CorruptArchiveException wrongLength(Volume.Header header) {
        return new CorruptArchiveException(
                "a volume does not hold the " + header.length() + " bytes of text that its header gives");
    }

    private static Schemes.Entry classic(int codec) throws UnsupportedVersionException {
        for (Schemes.Entry entry : Schemes.ALL) {
            if (entry.codec() == codec) {
                return entry;
            }
        }
        throw Layout.tooNew("codec " + codec);
    }
}
