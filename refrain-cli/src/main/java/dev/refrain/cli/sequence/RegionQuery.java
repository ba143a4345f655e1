package dev.refrain.cli.sequence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.refrain.Archive;
import dev.refrain.Member;
import dev.refrain.Members;
import dev.refrain.RefrainException;
import dev.refrain.Sequence;
import dev.refrain.Sequences;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Console;
import dev.refrain.cli.MemberNames;
import dev.refrain.cli.Option;
import dev.refrain.cli.UsageException;
import dev.refrain.cli.io.Inputs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** {@code cat --region}, {@code --region-file} and {@code --bed}. A bad region does not stop the rest. */
public final class RegionQuery {
    private static final Option REGION =
            Option.value("--region", "NAME[:A-B]", "print a FASTA region as samtools faidx does; may be repeated");
    private static final Option REGION_FILE =
            Option.value("--region-file", "FILE", "print the regions that FILE lists, one to a line");
    private static final Option BED =
            Option.value("--bed", "FILE", "print the ranges of a BED file, as bedtools getfasta -s does");
    private static final Option REVERSE = Option.flag("--reverse-complement", "print the other strand of each region");
    private static final Option WIDTH =
            Option.value("--width", "N", "print N residues to a line; 0 is all (default 60, and 0 for --bed)");
    private static final Option ALL_MEMBERS =
            Option.flag("--all-members", "print each region from every member that has it, as >MEMBER#REGION");

    private static final int SAMTOOLS_WIDTH = 60;
    private static final int UNSTATED = -1;

    private final Sequences sequences;
    private final Console console;
    private final boolean reverse;
    private final boolean allMembers;
    private final int width;
    private final Set<String> memberFields = new HashSet<>();
    private final Set<String> warnedOf = new HashSet<>();

    private RegionQuery(Sequences sequences, Arguments arguments, Console console) throws UsageException {
        this.sequences = sequences;
        this.console = console;
        this.reverse = arguments.has(REVERSE);
        this.allMembers = arguments.has(ALL_MEMBERS);
        this.width = (int) arguments.number(WIDTH, 0, Integer.MAX_VALUE, UNSTATED);
    }

    public static Option[] options() {
        return new Option[] {REGION, REGION_FILE, BED, REVERSE, WIDTH, ALL_MEMBERS};
    }

    public static boolean isAsked(Arguments arguments) {
        return arguments.lastOf(options()) != null;
    }

    public static int run(Arguments arguments, Console console) throws IOException {
        Argument file = arguments.inputs().get(0);
        checkOptions(arguments, file);
        List<RegionRequest> requests = requests(arguments, console);
        try (Archive archive = Inputs.intactArchive(file, arguments.options(), console)) {
            try {
                List<Member> fasta = FastaMembers.among(chosenMembers(archive, arguments, console), archive, console);
                new RegionQuery(FastaMembers.sequences(archive, fasta), arguments, console).print(requests, fasta);
            } catch (RefrainException e) {
                // A member that is not there may lie beyond the break.
                Inputs.requireWhole(archive, console);
                throw e;
            }
            Inputs.requireWhole(archive, console);
        }
        return 0;
    }

    private static List<Member> chosenMembers(Archive archive, Arguments arguments, Console console)
            throws IOException {
        Argument file = arguments.inputs().get(0);
        Members members = MemberNames.of(archive, file);
        if (arguments.operands().size() < 2) {
            return members.list();
        }
        Argument name = arguments.operands().get(1);
        return arguments.has(ALL_MEMBERS)
                ? MemberNames.select(members, List.of(name), file, console)
                : List.of(MemberNames.find(members, name));
    }

    private static void checkOptions(Arguments arguments, Argument archive) throws UsageException {
        Option asking = arguments.lastOf(REGION, REGION_FILE, BED);
        if (asking == null) {
            Option given = arguments.has(REVERSE) ? REVERSE : arguments.has(WIDTH) ? WIDTH : ALL_MEMBERS;
            throw new UsageException(given.name() + " needs --region, --region-file or --bed");
        }
        FastaMembers.allowOnly(arguments, asking, List.of(options()));
        arguments.exclusive(BED, REVERSE);
        int readers = archive.isStandardStream() ? 1 : 0;
        for (Arguments.Given given : arguments.inOrder()) {
            boolean namesFile = given.option() == REGION_FILE || given.option() == BED;
            readers += namesFile && given.value().isStandardStream() ? 1 : 0;
        }
        if (readers > 1) {
            throw new UsageException("standard input can give the archive or one file of regions, but not both");
        }
    }

    private static List<RegionRequest> requests(Arguments arguments, Console console) throws IOException {
        List<RegionRequest> requests = new ArrayList<>();
        for (Arguments.Given given : arguments.inOrder()) {
            if (given.option() == REGION) {
                requests.add(new RegionRequest("", new String(given.value().bytes(), ISO_8859_1), null));
            } else if (given.option() == REGION_FILE || given.option() == BED) {
                requests.addAll(RegionFiles.read(given.value(), given.option() == BED, arguments.options(), console));
            }
        }
        return requests;
    }

    private void print(List<RegionRequest> requests, List<Member> members) throws IOException {
        for (Member member : members) {
            memberFields.add(FastaMembers.field(member));
        }
        Set<String> texts = new HashSet<>();
        for (RegionRequest request : requests) {
            texts.add(request.text());
        }
        sequences.prefetch(texts);
        for (RegionRequest request : requests) {
            RegionRequest.Bed bed = request.bed();
            if (bed == null) {
                printRegion(request);
            } else {
                printBed(request, bed);
            }
        }
    }

    private void printRegion(RegionRequest request) throws IOException {
        Sequences.Region region;
        try {
            region = sequences.region(request.text());
        } catch (RefrainException e) {
            if (request.source().isEmpty()) {
                console.report(e);
            } else {
                console.fail(request.source() + e.getMessage());
            }
            return;
        }
        for (Sequence sequence : meant(sequences.named(region.name()))) {
            String label = label(sequence, request.text());
            long length = sequence.length();
            printHeader(reverse ? label + "/rc" : label);
            printResidues(sequence, Math.min(region.start(), length), Math.min(region.end(), length), reverse, false);
            String subject = request.source() + "the region " + FastaMembers.quoted(label);
            if (region.end() == 0) {
                console.warn(subject + " is empty: positions count from 1");
            } else if (region.start() >= Math.max(length, 1)
                    || (region.end() > length && region.end() != Long.MAX_VALUE)) {
                console.warn(subject + " goes past the sequence's end, at " + length);
            }
        }
    }

    private void printBed(RegionRequest request, RegionRequest.Bed bed) throws IOException {
        List<Sequence> candidates = new ArrayList<>();
        boolean inOneMember = !allMembers && memberFields.contains(bed.member());
        for (Sequence sequence : sequences.named(request.text())) {
            if (!inOneMember || FastaMembers.field(memberOf(sequence)).equals(bed.member())) {
                candidates.add(sequence);
            }
        }
        if (candidates.isEmpty()) {
            console.fail(request.source() + "no sequence is named " + FastaMembers.quoted(request.text())
                    + (inOneMember ? " in " + FastaMembers.quoted(bed.member()) : ""));
        }
        for (Sequence sequence : meant(candidates)) {
            String label = label(sequence, request.text() + ':' + bed.start() + '-' + bed.end());
            if (bed.end() > sequence.length() || bed.start() == bed.end()) {
                console.warning(request.source() + "skipped " + FastaMembers.quoted(label)
                        + (bed.start() == bed.end()
                                ? ", which is empty"
                                : ", which goes past the sequence's end, at " + sequence.length()));
            } else {
                printHeader(label + '(' + bed.strand() + ')');
                printResidues(sequence, bed.start(), bed.end(), bed.strand().equals("-"), true);
            }
        }
    }

    /** Of the sequences with one name, the first that has residues: of all, or else of each member. */
    private List<Sequence> meant(List<Sequence> namesakes) {
        List<Sequence> meant = new ArrayList<>();
        Sequence hidden = null;
        for (Sequence sequence : namesakes) {
            int last = meant.size() - 1;
            if (last < 0 || (allMembers && !memberOf(sequence).equals(memberOf(meant.get(last))))) {
                meant.add(sequence);
            } else if (meant.get(last).length() == 0) {
                meant.set(last, sequence);
            } else if (sequence.length() > 0 && (hidden == null || !allMembers)) {
                hidden = sequence;
            }
        }
        if (hidden != null && warnedOf.add(hidden.name())) {
            warnOfNamesake(allMembers ? hidden : meant.get(0), hidden);
        }
        return meant;
    }

    private void warnOfNamesake(Sequence printed, Sequence hidden) {
        String name = FastaMembers.quoted(hidden.name());
        String member = "'" + FastaMembers.name(memberOf(printed)) + "'";
        if (memberOf(printed).equals(memberOf(hidden))) {
            console.warning(member + " has several sequences named " + name + "; this is from the first");
        } else {
            console.warning("several members have a sequence named " + name + "; this is from " + member + ", not '"
                    + FastaMembers.name(memberOf(hidden)) + "'. Name a MEMBER, or use --all-members");
        }
    }

    private String label(Sequence sequence, String region) {
        return allMembers ? FastaMembers.field(memberOf(sequence)) + '#' + region : region;
    }

    private void printHeader(String label) throws IOException {
        console.out().write(('>' + label + '\n').getBytes(ISO_8859_1));
    }

    private void printResidues(Sequence sequence, long start, long end, boolean otherStrand, boolean asBedtools)
            throws IOException {
        int lineWidth = width != UNSTATED ? width : asBedtools ? 0 : SAMTOOLS_WIDTH;
        if (otherStrand) {
            sequence.writeReverseComplement(start, end, lineWidth, console.out());
        } else {
            sequence.write(start, end, lineWidth, console.out());
        }
    }

    private static Member memberOf(Sequence sequence) {
        return sequence.member().orElseThrow();
    }
}
