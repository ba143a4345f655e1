package dev.refrain.internal.interchange;

import dev.refrain.Interchange.Format;
import dev.refrain.internal.Budget;
import dev.refrain.internal.form.ClassicCodec;
import dev.refrain.internal.form.Form;
import dev.refrain.internal.form.FormToGrammar;
import dev.refrain.internal.format.ArchiveReader;
import dev.refrain.internal.grammar.GrammarToRules;
import dev.refrain.internal.grammar.Rules;
import dev.refrain.internal.listing.ListingWriter;
import dev.refrain.internal.scheme.Schemes;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes an archive's text in the forms that people and other tools read, never expanding it. */
public final class Exporter {
    private final ArchiveReader archive;
    private final Budget budget;

    /** The archive's scheme, if the whole text is one result of a classic one. */
    private final Optional<Schemes.Entry> classic;

    public Exporter(ArchiveReader archive) throws IOException {
        this.archive = archive;
        this.budget = archive.budget();
        this.classic = archive.volumeCount() > 1 ? Optional.empty() : Schemes.named(archive.scheme());
    }

    /** Writes a format of one file. */
    public void write(Format format, OutputStream out) throws IOException {
        switch (format) {
            case LISTING -> ListingWriter.write(scheme(), form(), budget, out);
            case DOT -> draw(form(), new DotWriter(out));
            case LZ77_40 -> Lz77Files.write(factors(), Lz77Files.NARROW, out);
            case LZ77_64 -> Lz77Files.write(factors(), Lz77Files.WIDE, out);
            case REPAIR, BIGREPAIR -> throw new IllegalArgumentException(format + " is two files; give a path");
        }
    }

    /** Writes a format of two files. */
    public void write(Format format, OutputStream rulesFile, OutputStream sequenceFile) throws IOException {
        Form form = form();
        Rules rules = form instanceof Form.Productions productions
                ? productions.rules()
                : GrammarToRules.convert(FormToGrammar.convert(form, budget), budget);
        RePairFiles.write(rules, format == Format.REPAIR, rulesFile, sequenceFile);
    }

    private Schemes.Entry scheme() {
        return classic.or(() -> Schemes.named(Schemes.IMPORTED)).orElseThrow();
    }

    private Form form() throws IOException {
        return classic.isPresent() && archive.volumeCount() == 1
                ? ClassicCodec.load(archive.volume(0), budget)
                : archive.length() == 0
                        ? scheme().scheme().fromBytes(new byte[0], budget)
                        : scheme().scheme().fromGrammar(archive.text(), budget);
    }

    private Form.Factors factors() throws IOException {
        if (ClassicCodec.kindOf(scheme(), budget) == Form.Factors.class) {
            return (Form.Factors) form();
        }
        return (Form.Factors) Schemes.named("lz77").orElseThrow().scheme().fromGrammar(archive.text(), budget);
    }

    private void draw(Form form, DotWriter dot) throws IOException {
        if (form instanceof Form.Factors factors) {
            dot.write(factors);
        } else if (form instanceof Form.Productions productions) {
            dot.write(productions.rules(), scheme().scheme().listingOrder(productions.rules(), budget));
        } else {
            Rules rules = FormToGrammar.rulesOf(form);
            dot.write(rules, IntStream.range(0, rules.start()).toArray());
        }
    }
}
