package dev.refrain.cli;

import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.job.search.Glob;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Chooses the ranges of an archive that grep treats as files, and what it calls them. */
final class GrepTargets {
    /** A range of the archive's text. {@code showsName} is whether its lines are printed after its name. */
    @SuppressWarnings("ArrayRecordComponent") // Targets are never compared.
    record Target(byte[] name, boolean showsName, long from, long to) {}

    private record Filter(Glob glob, boolean includes) {}

    private final List<Filter> filters = new ArrayList<>();
    private final Arguments arguments;
    private final boolean severalArchives;

    GrepTargets(Arguments arguments, boolean severalArchives) {
        this.arguments = arguments;
        this.severalArchives = severalArchives;
        for (Arguments.Given given : arguments.inOrder()) {
            if (given.option() == GrepOptions.INCLUDE || given.option() == GrepOptions.EXCLUDE) {
                filters.add(new Filter(new Glob(given.value().text()), given.option() == GrepOptions.INCLUDE));
            }
        }
    }

    List<Target> of(ArchiveReader archive, Argument file) throws IOException {
        byte[] archiveName = file.isStandardStream()
                ? arguments.text(GrepOptions.LABEL, file.inputName()).getBytes(StandardCharsets.UTF_8)
                : file.bytes();
        List<MemberEntry> members = archive.members();
        Option naming = arguments.lastOf(GrepOptions.WITH_NAME, GrepOptions.NO_NAME);
        boolean showsName = naming == null ? severalArchives || members.size() > 1 : naming == GrepOptions.WITH_NAME;
        List<Target> targets = new ArrayList<>();
        long offset = 0;
        for (MemberEntry member : members) {
            byte[] name = member.isNamed() ? member.name() : archiveName;
            if (member.type() == MemberEntry.FILE && isWanted(name)) {
                if (severalArchives && member.isNamed()) {
                    name = members.size() > 1 ? qualified(archiveName, name) : archiveName;
                }
                targets.add(new Target(name, showsName, offset, offset + member.length()));
            }
            offset += member.length();
        }
        return targets;
    }

    /** The last filter that matches decides; if none does, the opposite of what the first would. */
    private boolean isWanted(byte[] name) {
        for (int i = filters.size() - 1; i >= 0; i--) {
            if (filters.get(i).glob().matches(new String(name, StandardCharsets.UTF_8))) {
                return filters.get(i).includes();
            }
        }
        return filters.isEmpty() || !filters.get(0).includes();
    }

    private static byte[] qualified(byte[] archive, byte[] member) {
        byte[] name = Arrays.copyOf(archive, archive.length + 1 + member.length);
        name[archive.length] = ':';
        System.arraycopy(member, 0, name, archive.length + 1, member.length);
        return name;
    }
}
