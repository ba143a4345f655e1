package dev.refrain.cli.sequence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.refrain.Archive;
import dev.refrain.Member;
import dev.refrain.Motif;
import dev.refrain.Sequences;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Console;
import dev.refrain.cli.MemberNames;
import dev.refrain.cli.Option;
import dev.refrain.cli.UsageException;
import dev.refrain.cli.io.Inputs;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code find --sequence}: a motif's hits as BED, or their number. */
public final class MotifQuery implements Sequences.HitHandler {
    private static final Option SEQUENCE =
            Option.flag("--sequence", "find a motif in FASTA, across line ends and on both strands, as BED");
    private static final Option ALPHABET = Option.value(
                    "--alphabet", "NAME", "with --sequence: what the residues are (default: judged for each member)")
            .oneOf(List.of("dna", "protein"));
    private static final Option MISMATCHES =
            Option.value("--mismatches", "N", "with --sequence: let up to N residues differ from the motif");
    private static final Option LITERAL =
            Option.flag("--literal", "with --sequence: N and the other IUPAC codes match only themselves");
    private static final Option WITH_MEMBER =
            Option.flag("--with-member", "with --sequence: add the member's name as a seventh column");

    private final Motif motif;
    private final Member member;
    private final String lastColumn;
    private final NamesakeWatch namesakes;
    private final @Nullable OutputStream out;

    private MotifQuery(
            Motif motif, Member member, boolean withMember, NamesakeWatch namesakes, @Nullable OutputStream out) {
        this.motif = motif;
        this.member = member;
        this.lastColumn = withMember ? '\t' + FastaMembers.field(member) : "";
        this.namesakes = namesakes;
        this.out = out;
    }

    public static Option[] options() {
        return new Option[] {SEQUENCE, ALPHABET, MISMATCHES, LITERAL, WITH_MEMBER};
    }

    public static boolean isAsked(Arguments arguments) {
        return arguments.lastOf(options()) != null;
    }

    /** {@code count} is the command's option for printing only the number of hits. */
    public static int run(Arguments arguments, Option count, Console console) throws IOException {
        Option last = arguments.lastOf(options());
        if (last != null && !arguments.has(SEQUENCE)) {
            throw new UsageException(last.name() + " needs --sequence");
        }
        FastaMembers.allowOnly(arguments, SEQUENCE, List.of(count, ALPHABET, MISMATCHES, LITERAL, WITH_MEMBER));
        List<Argument> operands = arguments.operands();
        if (operands.size() < 2) {
            throw new UsageException("expected MOTIF ARCHIVE [MEMBER...]");
        }
        Motif motif = motif(arguments);
        boolean withMember = arguments.has(WITH_MEMBER);
        OutputStream out = arguments.has(count) ? null : console.out();
        Argument file = operands.get(1);
        long hits = 0;
        try (Archive archive = Inputs.archive(file, arguments.options(), console)) {
            List<Member> chosen = MemberNames.select(
                    MemberNames.of(archive, file), operands.subList(2, operands.size()), file, console);
            List<Member> members = FastaMembers.among(chosen, archive, console);
            NamesakeWatch namesakes = new NamesakeWatch(members.size() > 1 && !withMember, WITH_MEMBER, console);
            // With no member to search, a malformed motif is still refused.
            for (Member member : members.isEmpty() ? chosen : members) {
                hits += FastaMembers.sequences(archive, List.of(member))
                        .find(motif, new MotifQuery(motif, member, withMember, namesakes, out));
            }
        }
        if (arguments.has(count)) {
            console.println(Long.toString(hits));
        }
        return hits > 0 ? 0 : 1;
    }

    private static Motif motif(Arguments arguments) throws UsageException {
        Motif motif = Motif.of(arguments.operands().get(0).text())
                .withMismatches((int) arguments.number(MISMATCHES, 0, Motif.MAX_MISMATCHES, 0))
                .withLiteralCodes(arguments.has(LITERAL));
        if (!arguments.has(ALPHABET)) {
            return motif;
        }
        return motif.withAlphabet(
                arguments.text(ALPHABET, "").equals("protein") ? Motif.Alphabet.PROTEIN : Motif.Alphabet.DNA);
    }

    @Override
    public boolean accept(Sequences.Hit hit) throws IOException {
        if (out != null) {
            namesakes.saw(hit.name(), member);
            String place = hit.name() + '\t' + hit.start() + '\t' + hit.end();
            String strand = hit.reverse() ? "\t0\t-" : "\t0\t+";
            out.write((place + '\t' + motif.letters() + strand + lastColumn + '\n').getBytes(ISO_8859_1));
        }
        return true;
    }
}
