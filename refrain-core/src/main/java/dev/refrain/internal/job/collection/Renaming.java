package dev.refrain.internal.job.collection;

import dev.refrain.RefrainException;
import dev.refrain.internal.container.format.MemberEntry;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** New names for a member, or for a directory and all below it. It never takes a name that something else has. */
final class Renaming {
    private final String from;
    private final String to;
    private final BitSet moved;
    private final List<byte[]> newNames = new ArrayList<>();

    Renaming(Catalog catalog, byte[] oldName, byte[] newName) throws RefrainException {
        moved = catalog.under(oldName);
        if (moved.isEmpty()) {
            throw Catalog.noSuchMember(oldName);
        }
        String first = Names.key(catalog.members().get(moved.nextSetBit(0)).name());
        from = Names.key(Names.isAtOrBelow(first, Names.key(oldName)) ? oldName : Names.ofPath(oldName));
        to = Names.key(Addition.checked(newName));
        for (int index = 0; index < catalog.members().size(); index++) {
            MemberEntry member = catalog.members().get(index);
            String name = Names.key(member.name());
            if (moved.get(index)) {
                newNames.add(Addition.withinLimit(Names.bytes(to + name.substring(from.length()))));
            } else if (Names.isAtOrBelow(name, to)) {
                throw new RefrainException("not renamed, since a " + (name.equals(to) ? "member" : "directory")
                        + " is named '" + Names.shown(Names.bytes(to)) + "' already");
            } else if (Names.isAtOrBelow(to, name) && member.type() != MemberEntry.DIRECTORY) {
                throw new RefrainException(
                        "not renamed, since the member '" + Names.shown(member.name()) + "' is not a directory");
            }
        }
    }

    void applyTo(Revision revision) {
        int member = -1;
        for (byte[] name : newNames) {
            member = moved.nextSetBit(member + 1);
            revision.rename(member, name);
        }
        revision.directories().rename(from, to);
    }

    List<byte[]> newNames() {
        return newNames;
    }
}
