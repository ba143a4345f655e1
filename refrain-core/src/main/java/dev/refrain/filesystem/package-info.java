/**
 * A collection as a read-only {@code java.nio} file system. The package is not exported: programs reach it through
 * {@link java.nio.file.FileSystems}, which finds {@code CollectionFileSystemProvider} as a service. It uses only the
 * library's exported API.
 *
 * <p>A {@code CollectionFileSystem} keeps one {@link dev.refrain.Archive} open, and so goes on seeing that version. When
 * it is opened, {@code MemberTree} arranges the members' names into directories, after which no walk or look-up reads
 * the file, but for links' targets. A {@code CollectionPath} is only a name, {@code MemberAttributes} are a node's
 * attributes, and a channel reads the member's {@link dev.refrain.Text}.
 */
package dev.refrain.filesystem;
