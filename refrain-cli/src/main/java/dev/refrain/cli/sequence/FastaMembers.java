package dev.refrain.cli.sequence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.refrain.Archive;
import dev.refrain.Member;
import dev.refrain.RefrainException;
import dev.refrain.Sequences;
import dev.refrain.cli.Arguments;
import dev.refrain.cli.Console;
import dev.refrain.cli.MemberNames;
import dev.refrain.cli.Option;
import dev.refrain.cli.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What the queries of FASTA share. They hold names as ISO 8859-1, so that the bytes that are typed find the bytes of a
 * header, and are printed again, whatever their encoding.
 */
final class FastaMembers {
    private FastaMembers() {}

    /** Refuses every option that a query, asked for by {@code asking}, would ignore. */
    static void allowOnly(Arguments arguments, Option asking, List<Option> allowed) throws UsageException {
        for (Arguments.Given given : arguments.inOrder()) {
            Option option = given.option();
            if (option != asking && option != Option.THREADS && option != Option.MEMORY && !allowed.contains(option)) {
                arguments.exclusive(option, asking);
            }
        }
    }

    /** The members that are FASTA. The others are named in warnings, or refused if there is nothing else. */
    static List<Member> among(List<Member> chosen, Archive archive, Console console) throws IOException {
        List<Member> fasta = new ArrayList<>();
        List<Member> others = new ArrayList<>();
        for (Member member : chosen) {
            if (member.length() > 0) {
                (Sequences.isFasta(archive.text(member)) ? fasta : others).add(member);
            }
        }
        for (Member other : chosen.size() > 1 ? others : List.<Member>of()) {
            console.warning("passed over '" + name(other) + "', which is " + (other.isLink() ? "a link" : "not FASTA"));
        }
        if (fasta.isEmpty() && !others.isEmpty()) {
            throw new RefrainException("the text is not FASTA: it does not start with a '>' line in ASCII or UTF-8");
        }
        return fasta;
    }

    static Sequences sequences(Archive archive, List<Member> members) {
        return Sequences.of(archive, members).withNameCharset(ISO_8859_1);
    }

    /** A member's name, for a message. */
    static String name(Member member) {
        return MemberNames.escaped(member.nameBytes());
    }

    /** A member's name, for a line that is printed as ISO 8859-1. It holds no tab or line end. */
    static String field(Member member) {
        return new String(name(member).getBytes(UTF_8), ISO_8859_1);
    }

    /** A name or a region, for a message. */
    static String quoted(String bytes) {
        return "'" + new String(bytes.getBytes(ISO_8859_1), UTF_8) + "'";
    }
}
