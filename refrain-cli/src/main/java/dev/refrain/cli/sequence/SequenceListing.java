package dev.refrain.cli.sequence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.refrain.Archive;
import dev.refrain.Member;
import dev.refrain.Sequence;
import dev.refrain.Sequences;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Console;
import dev.refrain.cli.MemberNames;
import dev.refrain.cli.Option;
import dev.refrain.cli.io.Inputs;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** {@code list --sequences}: the first two columns of a {@code .fai} file, and before them the member if asked. */
public final class SequenceListing implements Sequences.SequenceHandler {
    public static final Option OPTION = Option.flag(
            "--sequences", "list the FASTA records instead, with their lengths; with -l, their members too");

    private final Member member;
    private final String prefix;
    private final NamesakeWatch namesakes;
    private final OutputStream out;

    private SequenceListing(Member member, boolean withMember, NamesakeWatch namesakes, OutputStream out) {
        this.member = member;
        this.prefix = withMember ? FastaMembers.field(member) + '\t' : "";
        this.namesakes = namesakes;
        this.out = out;
    }

    /** {@code withMember} is the command's option for a long listing. */
    public static int run(Arguments arguments, Option withMember, Console console) throws IOException {
        FastaMembers.allowOnly(arguments, OPTION, List.of(withMember));
        List<Argument> operands = arguments.operands();
        Argument file = operands.get(0);
        try (Archive archive = Inputs.archive(file, arguments.options(), console)) {
            List<Member> chosen = MemberNames.select(
                    MemberNames.of(archive, file), operands.subList(1, operands.size()), file, console);
            List<Member> members = FastaMembers.among(chosen, archive, console);
            boolean named = arguments.has(withMember);
            NamesakeWatch namesakes = new NamesakeWatch(members.size() > 1 && !named, withMember, console);
            for (Member member : members) {
                FastaMembers.sequences(archive, List.of(member))
                        .forEach(new SequenceListing(member, named, namesakes, console.out()));
            }
        }
        return 0;
    }

    @Override
    public void accept(Sequence sequence) throws IOException {
        namesakes.saw(sequence.name(), member);
        out.write((prefix + sequence.name() + '\t' + sequence.length() + '\n').getBytes(ISO_8859_1));
    }
}
