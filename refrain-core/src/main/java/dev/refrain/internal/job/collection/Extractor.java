package dev.refrain.internal.job.collection;

import dev.refrain.CorruptArchiveException;
import dev.refrain.LimitExceededException;
import dev.refrain.RefrainException;
import dev.refrain.internal.Budget;
import dev.refrain.internal.base.io.AtomicFile;
import dev.refrain.internal.base.io.FreeSpace;
import dev.refrain.internal.container.format.ArchiveReader;
import dev.refrain.internal.container.format.MemberEntry;
import dev.refrain.internal.container.format.TextDecoder;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes members below a directory: files in one pass over the volumes, then links, and last directories, whose modes
 * might keep the rest out. Each file appears whole or not at all.
 */
public final class Extractor {
    /**
     * How to treat the target.
     *
     * @param overwrites whether files that exist are replaced
     * @param restoresOwners whether the superuser gives files to their recorded owners
     */
    public record Rules(boolean overwrites, boolean restoresOwners) {}

    private static final int MAX_LINK_BYTES = 4095;

    private final ArchiveReader archive;
    private final Catalog catalog;
    private final Path directory;
    private final TargetDirectory target;
    private final boolean overwrite;
    private final Observer observer;

    public Extractor(ArchiveReader archive, Catalog catalog, Path directory, Rules rules, Observer observer) {
        this.archive = archive;
        this.catalog = catalog;
        this.directory = directory;
        this.target = new TargetDirectory(directory, Directories.withEmptyOnes(catalog.members()), rules);
        this.overwrite = rules.overwrites();
        this.observer = observer;
    }

    /** Extracts the chosen members, and of those with one name the last. Makes the directory if it is missing. */
    public void extract(BitSet chosen, long maxOutput) throws IOException {
        BitSet files = new BitSet();
        BitSet others = new BitSet();
        long length = 0;
        for (int index = chosen.nextSetBit(0); index >= 0; index = chosen.nextSetBit(index + 1)) {
            MemberEntry member = catalog.members().get(index);
            if (catalog.find(member.name()) == index) {
                (member.type() == MemberEntry.FILE && member.length() > 0 ? files : others).set(index);
                length += member.length();
            }
        }
        TextDecoder.requireWithin(length, maxOutput);
        try {
            requireRoom(length);
        } catch (IOException e) {
            observer.failed(directory.toString(), e);
            return;
        }
        try {
            writeFiles(files);
            observer.textEnded();
            for (int index = others.nextSetBit(0); index >= 0; index = others.nextSetBit(index + 1)) {
                if (catalog.members().get(index).type() != MemberEntry.DIRECTORY) {
                    writeOther(index);
                }
            }
            for (int index = others.length() - 1; index >= 0; index = others.previousSetBit(index - 1)) {
                if (catalog.members().get(index).type() == MemberEntry.DIRECTORY) {
                    writeOther(index);
                }
            }
        } finally {
            target.restoreDirectories();
        }
    }

    private void requireRoom(long length) throws IOException {
        if (!Files.isDirectory(directory)) {
            try {
                Files.createDirectories(directory);
            } catch (FileAlreadyExistsException e) {
                throw new NotDirectoryException(directory.toString());
            }
        }
        long free = FreeSpace.at(directory);
        if (length > free) {
            throw new LimitExceededException("the members have " + length + " bytes, but only " + free
                    + " are free; extract fewer, or elsewhere");
        }
    }

    private void writeFiles(BitSet files) throws IOException {
        try (FileWriter writer = new FileWriter(files)) {
            List<Ranges> volumes = Ranges.of(archive, catalog, files);
            for (int volume = 0, ahead = 1; volume < volumes.size(); volume++) {
                for (;
                        ahead
                                < Math.min(
                                        volumes.size(),
                                        volume + archive.budget().threads());
                        ahead++) {
                    volumes.get(ahead).readAhead();
                }
                ahead = Math.max(ahead, volume + 2);
                try {
                    volumes.get(volume).writeTo(writer);
                } catch (CorruptArchiveException e) {
                    writer.giveUp(archive.volumeOffset(volume + 1), e);
                }
            }
        }
    }

    private void writeOther(int index) throws IOException {
        Budget.checkInterrupt();
        MemberEntry member = catalog.members().get(index);
        try {
            switch (member.type()) {
                case MemberEntry.FILE -> {
                    try (NewFile file = new NewFile(member)) {
                        file.commit();
                    }
                }
                case MemberEntry.LINK -> writeLink(member, catalog.start(index));
                case MemberEntry.DIRECTORY -> target.makeDirectory(member);
                default -> throw new RefrainException("refused, since it is not a file, directory or symbolic link");
            }
        } catch (IOException e) {
            observer.failed(Names.shown(member.name()), e);
            return;
        }
        observer.done(Names.decode(member.name()));
    }

    private void writeLink(MemberEntry member, long start) throws IOException {
        if (member.length() == 0 || member.length() > MAX_LINK_BYTES) {
            throw new RefrainException("refused, since a link's target has from 1 to " + MAX_LINK_BYTES + " bytes");
        }
        byte[] text = new byte[(int) member.length()];
        archive.text().read(start, text, 0, text.length);
        Path destination = target.pathOf(text);
        Path path = target.prepare(member.name());
        if (replaces(path)) {
            Files.delete(path);
        }
        try {
            Files.createSymbolicLink(path, destination);
        } catch (UnsupportedOperationException e) {
            throw new RefrainException("not extracted, since that file system has no symbolic links");
        }
        target.restore(member, path);
    }

    /** Whether the name is taken by something that may be replaced; it throws if by anything else. */
    private boolean replaces(Path path) throws IOException {
        BasicFileAttributes found = TargetDirectory.lookAt(path);
        if (found != null && found.isDirectory()) {
            throw new RefrainException("a directory has that name");
        }
        if (found != null && found.isRegularFile() && catalog.isArchive(path)) {
            throw new RefrainException("refused, since it would replace the archive itself; extract it elsewhere");
        }
        if (found != null && !overwrite) {
            throw new FileAlreadyExistsException(path.toString());
        }
        return found != null;
    }

    private final class NewFile implements AutoCloseable {
        private final MemberEntry member;
        private final boolean replacing;
        private final AtomicFile file;

        NewFile(MemberEntry member) throws IOException {
            Path path = target.prepare(member.name());
            this.member = member;
            this.replacing = replaces(path);
            this.file = new AtomicFile(path, member.mode() != 0);
        }

        void commit() throws IOException {
            file.finish(replacing);
            target.restore(member, file.temporary());
            if (replacing) {
                file.commit(true);
            } else {
                file.commitUnsynced();
            }
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }

    /** Deals the text out to the files that it belongs to. */
    private final class FileWriter implements Ranges.Sink, AutoCloseable {
        private final BitSet files;
        private @Nullable NewFile open;

        /** The first file that is neither done nor given up; negative after the last. */
        private int current;

        FileWriter(BitSet files) {
            this.files = files;
            this.current = files.nextSetBit(0);
        }

        @Override
        public void accept(long position, byte[] bytes, int offset, int length) throws IOException {
            long end = position + length;
            while (current >= 0 && catalog.start(current) < end) {
                MemberEntry member = catalog.members().get(current);
                long from = Math.max(position, catalog.start(current));
                long to = Math.min(end, catalog.start(current + 1));
                try {
                    NewFile file = open != null ? open : new NewFile(member);
                    open = file;
                    file.file.stream().write(bytes, offset + (int) (from - position), (int) (to - from));
                    if (to < catalog.start(current + 1)) {
                        break;
                    }
                    file.commit();
                    observer.done(Names.decode(member.name()));
                } catch (IOException e) {
                    observer.failed(Names.shown(member.name()), e);
                }
                next();
            }
            observer.advanced(length);
        }

        /** Reports every file that still needs text from before a position. */
        void giveUp(long end, CorruptArchiveException cause) throws IOException {
            if (current < 0 || catalog.start(current) >= end) {
                observer.failed("the files written so far may be wrong", cause);
            }
            for (; current >= 0 && catalog.start(current) < end; next()) {
                observer.failed(Names.shown(catalog.members().get(current).name()), cause);
            }
        }

        private void next() throws IOException {
            close();
            current = files.nextSetBit(current + 1);
        }

        @Override
        public void close() throws IOException {
            NewFile file = open;
            open = null;
            if (file != null) {
                file.close();
            }
        }
    }
}
