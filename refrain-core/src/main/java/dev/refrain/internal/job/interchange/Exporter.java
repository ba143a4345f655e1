package dev.refrain.internal.job.interchange;

import dev.refrain.Interchange.Format;
import dev.refrain.internal.Budget;
import dev.refrain.internal.classic.form.ClassicCodec;
import dev.refrain.internal.classic.form.Form;
import dev.refrain.internal.classic.form.FormToGrammar;
import dev.refrain.internal.classic.listing.ListingWriter;
import dev.refrain.internal.classic.scheme.Schemes;
import dev.refrain.internal.classic.scheme.lz77.Lz77Scheme;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.job.restructure.CheapestRoute;
import dev.refrain.internal.model.grammar.GrammarToRules;
import dev.refrain.internal.model.grammar.Rules;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

/** Writes an archive's text in the forms that people and other tools read, in time that follows its size. */
public final class Exporter {
    private final ArchiveReader archive;
    private final Budget budget;

    /** The archive's scheme if the whole text is one result of a classic one, and otherwise that of any grammar. */
    private final Schemes.Entry scheme;

    /** Whether the form is that of the only volume, or has to be made from the text. */
    private final boolean stored;

    public Exporter(ArchiveReader archive) throws IOException {
        this.archive = archive;
        this.budget = archive.budget();
        Optional<Schemes.Entry> classic =
                archive.volumeCount() > 1 ? Optional.empty() : Schemes.named(archive.scheme());
        this.scheme = classic.orElse(Schemes.GRAMMAR);
        this.stored = classic.isPresent() && archive.volumeCount() == 1;
    }

    /** Writes a format of one file. */
    public void write(Format format, OutputStream out) throws IOException {
        switch (format) {
            case LISTING -> ListingWriter.write(scheme, form(), budget, out);
            case DOT -> draw(form(), new DotWriter(out));
            case SEQUITUR -> SequiturFiles.write(plainRules(), out);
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

    private Rules plainRules() throws IOException {
        Form form = form();
        return form instanceof Form.Productions productions
                        && !productions.rules().hasRepeats()
                ? productions.rules()
                : GrammarToRules.convert(FormToGrammar.convert(form, budget), budget);
    }

    private Form form() throws IOException {
        if (stored) {
            return ClassicCodec.load(archive.volume(0), budget);
        }
        return scheme.scheme().fromGrammar(archive.text(), budget);
    }

    private Form.Factors factors() throws IOException {
        return (Form.Factors)
                (scheme.scheme().kind() == Form.Factors.class
                        ? form()
                        : CheapestRoute.compress(new Lz77Scheme(true), archive.text(), Long.MAX_VALUE, budget));
    }

    private void draw(Form form, DotWriter dot) throws IOException {
        if (form instanceof Form.Factors factors) {
            dot.write(factors);
        } else {
            Rules rules = FormToGrammar.rulesOf(form);
            dot.write(rules, scheme.scheme().listingOrder(rules, budget));
        }
    }
}
