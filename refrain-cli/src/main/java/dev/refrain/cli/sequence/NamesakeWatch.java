package dev.refrain.cli.sequence;

import dev.refrain.Member;
import dev.refrain.cli.Console;
import dev.refrain.cli.Option;
import java.util.HashMap;
import java.util.Map;

/** Notices when rows that do not name their members give one name to sequences of different members. */
final class NamesakeWatch {
    /** Samples that share names share their first ones, so no more need be kept. */
    private static final int MAX_NAMES = 1 << 16;

    private final Map<String, Member> owners = new HashMap<>();
    private final String remedy;
    private final Console console;
    private boolean done;

    /** It warns once, and not at all unless {@code needed}. {@code remedy} is the option that shows the members. */
    NamesakeWatch(boolean needed, Option remedy, Console console) {
        this.done = !needed;
        this.remedy = remedy.names().get(0);
        this.console = console;
    }

    void saw(String name, Member member) {
        if (done) {
            return;
        }
        Member owner = owners.size() < MAX_NAMES ? owners.putIfAbsent(name, member) : owners.get(name);
        if (owner != null && !owner.equals(member)) {
            console.warning("both '" + FastaMembers.name(owner) + "' and '" + FastaMembers.name(member)
                    + "' have a sequence named " + FastaMembers.quoted(name) + "; " + remedy
                    + " shows which member a row is from");
            done = true;
        }
    }
}
