package dev.refrain.filesystem;

import java.io.IOException;
import java.nio.file.LinkOption;
import java.nio.file.ReadOnlyFileSystemException;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserPrincipal;
import java.util.Set;

/** The basic, owner and POSIX views in one, none of which can change anything. */
final class MemberAttributeView implements PosixFileAttributeView {
    private final String name;
    private final CollectionPath path;
    private final LinkOption[] options;

    MemberAttributeView(String name, CollectionPath path, LinkOption... options) {
        this.name = name;
        this.path = path;
        this.options = options.clone();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public MemberAttributes readAttributes() throws IOException {
        return new MemberAttributes(path.node(options), path.getFileSystem().modified());
    }

    @Override
    public UserPrincipal getOwner() throws IOException {
        return readAttributes().owner();
    }

    @Override
    public void setOwner(UserPrincipal owner) {
        throw new ReadOnlyFileSystemException();
    }

    @Override
    public void setGroup(GroupPrincipal group) {
        throw new ReadOnlyFileSystemException();
    }

    @Override
    public void setPermissions(Set<PosixFilePermission> permissions) {
        throw new ReadOnlyFileSystemException();
    }

    @Override
    public void setTimes(FileTime modified, FileTime accessed, FileTime created) {
        throw new ReadOnlyFileSystemException();
    }
}
