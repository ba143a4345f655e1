package dev.refrain.internal.container.format;

import dev.refrain.CorruptArchiveException;
import dev.refrain.UnsupportedVersionException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.codec.bases.BasesKind;
import dev.refrain.internal.codec.detect.DefaultEncoder;
import dev.refrain.internal.codec.fasta.FastaCodec;
import dev.refrain.internal.codec.fasta.part.FastaDirectory;
import dev.refrain.internal.codec.kind.PageKind;
import dev.refrain.internal.codec.kind.PageKinds;
import dev.refrain.internal.codec.lz.LzKind;
import dev.refrain.internal.codec.paged.MatchKind;
import dev.refrain.internal.codec.paged.PagedCodec;
import dev.refrain.internal.codec.paged.PagedConverter;
import dev.refrain.internal.codec.paged.PagedVolume;
import dev.refrain.internal.codec.paged.PhraseKind;
import dev.refrain.internal.codec.paged.PlainKind;
import dev.refrain.internal.codec.paged.ShortKind;
import dev.refrain.internal.codec.phrasebook.PhrasebookCodec;
import dev.refrain.internal.codec.record.RecordKind;
import dev.refrain.internal.container.edit.EditedCodec;
import dev.refrain.internal.model.grammar.Cache;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.TextCursor;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeCodec;
import dev.refrain.internal.model.volume.VolumeSink;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The registry of ways to store a volume. It finds a codec by its number and holds it to what the volume's header says,
 * and gives the default encoder the kinds of page to choose among.
 */
public final class Codecs {
    /** The default scheme, which every codec but those of the classic schemes belongs to. */
    public static final String PHRASEBOOK = "phrasebook";

    /** Stands for the default scheme where there is no volume. */
    public static final int DEFAULT = PhrasebookCodec.ID;

    /** A new kind of page needs its number here, and its line in {@code of}. A class is loaded only when it is used. */
    public static final PageKinds PAGE_KINDS = new PageKinds() {
        @Override
        public int[] numbers() {
            return new int[] {
                PlainKind.NUMBER,
                PhraseKind.NUMBER,
                MatchKind.NUMBER,
                RecordKind.NUMBER,
                LzKind.NUMBER,
                BasesKind.NUMBER,
                ShortKind.NUMBER
            };
        }

        @Override
        public @Nullable PageKind of(int number) {
            return switch (number) {
                case PlainKind.NUMBER -> new PlainKind();
                case PhraseKind.NUMBER -> new PhraseKind();
                case MatchKind.NUMBER -> new MatchKind();
                case RecordKind.NUMBER -> new RecordKind();
                case LzKind.NUMBER -> new LzKind();
                case BasesKind.NUMBER -> new BasesKind();
                case ShortKind.NUMBER -> new ShortKind();
                default -> null;
            };
        }
    };

    private Codecs() {}

    public static VolumeCodec of(int codec) throws UnsupportedVersionException {
        VolumeCodec known = ofDefaultScheme(codec);
        if (known != null) {
            return known;
        }
        if (codec == EditedCodec.CLASSIC_ID) {
            return new EditedCodec();
        }
        classic(codec);
        return new ClassicCodec();
    }

    private static @Nullable VolumeCodec ofDefaultScheme(int codec) {
        return switch (codec) {
            case PhrasebookCodec.ID -> new PhrasebookCodec();
            case FastaDirectory.ORIGINAL, FastaDirectory.EXTENDED, FastaDirectory.PROTEIN -> new FastaCodec();
            case EditedCodec.ID -> new EditedCodec();
            default -> PAGE_KINDS.of(codec) == null ? null : new PagedCodec(PAGE_KINDS, codec);
        };
    }

    /** The default scheme's encoder, which copies from whatever the sink has stored unless told not to. */
    public static DefaultEncoder encoder(Encoding encoding, Budget budget, VolumeSink sink) {
        return new DefaultEncoder(PAGE_KINDS, encoding, budget, sink);
    }

    /** Stores a grammar by the default scheme without expanding it. */
    public static void restructure(Grammar text, Encoding encoding, Budget budget, VolumeSink sink) throws IOException {
        PagedConverter.convert(text, PAGE_KINDS, encoding, budget, sink);
    }

    public static String schemeName(int codec) throws UnsupportedVersionException {
        if (codec == EditedCodec.CLASSIC_ID) {
            return "edited";
        }
        return ofDefaultScheme(codec) != null ? PHRASEBOOK : classic(codec).name();
    }

    /** What {@code info} calls a codec. */
    public static String kindName(int codec) throws UnsupportedVersionException {
        String name = of(codec).kindName();
        return name != null ? name : schemeName(codec);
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
        return requireLength(volume, of(volume.header().codec()).open(volume, cache, budget));
    }

    /** As {@link VolumeCodec#outline}. */
    public static @Nullable Grammar outline(Volume volume, Cache cache, Budget budget) throws IOException {
        Grammar text = of(volume.header().codec()).outline(volume, cache, budget);
        return text == null ? null : requireLength(volume, text);
    }

    /** A volume's text, never more than its header promises, with its length and checksum verified at its end. */
    public static TextCursor cursor(Volume volume, Budget budget) throws IOException {
        return new CheckedText(volume, of(volume.header().codec()).cursor(volume, budget));
    }

    /** Writes what {@link #cursor} gives. */
    public static void decode(Volume volume, OutputStream out, Budget budget) throws IOException {
        try (TextCursor cursor = cursor(volume, budget)) {
            cursor.writeTo(out);
        }
    }

    /** The verified text of a volume that the caller knows to be short, at the start of an array that must not be changed. */
    public static byte[] text(Volume volume, Budget budget) throws IOException {
        int length = Math.toIntExact(volume.header().length());
        budget.requireMemory(length, "holding a volume's text");
        try (TextCursor cursor = cursor(volume, budget)) {
            PagedVolume paged = paged(volume, budget);
            boolean isPage = paged != null && paged.isOnlyPage();
            byte[] text = paged != null && isPage ? paged.page().bytes() : new byte[length];
            int filled = 0;
            for (ByteBuffer stretch = cursor.next(); stretch != null; stretch = cursor.next()) {
                int count = stretch.remaining();
                if (!isPage) {
                    stretch.get(text, filled, count);
                }
                filled += count;
            }
            return text;
        }
    }

    /** A volume's page and copies; null if it is of another codec. */
    public static @Nullable PagedVolume paged(Volume volume, Budget budget) throws IOException {
        return PAGE_KINDS.of(volume.header().codec()) == null ? null : PagedVolume.of(volume, PAGE_KINDS, null, budget);
    }

    /** As {@link VolumeCodec#sources}. */
    public static long[] sources(Volume volume, Budget budget) throws IOException {
        return of(volume.header().codec()).sources(volume, budget);
    }

    /** The number of addresses that a volume takes. */
    public static long span(Volume volume, Budget budget) throws IOException {
        VolumeCodec codec = EditedCodec.isEdited(volume.header().codec()) ? new EditedCodec() : null;
        Volume original = codec == null ? volume : codec.original(volume, budget);
        return original == null ? 0 : original.header().length();
    }

    static CorruptArchiveException wrongLength(Volume.Header header) {
        return new CorruptArchiveException(
                "a volume does not hold the " + header.length() + " bytes of text that its header gives");
    }

    private static Grammar requireLength(Volume volume, Grammar text) throws CorruptArchiveException {
        if (text.length() != volume.header().length()) {
            throw wrongLength(volume.header());
        }
        return text;
    }

    private static Schemes.Entry classic(int codec) throws UnsupportedVersionException {
        for (Schemes.Entry entry : Schemes.ALL) {
            if (entry.codec() == codec) {
                return entry;
            }
        }
        throw ArchiveFormat.tooNew("codec " + codec);
    }
}
