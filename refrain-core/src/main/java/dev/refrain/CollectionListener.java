package dev.refrain;

import java.io.IOException;

/**
 * Hears what happens to each file and member while a collection is changed or extracted, on the thread that asked for
 * the work. Members' names are spelt as by {@link Member#nameOf}.
 */
public interface CollectionListener {
    /**
     * Reports that one file or member cannot be dealt with. Returning goes on with the rest.
     *
     * @param name the file or member, for a message
     * @param cause why
     * @throws IOException to end the work; a change to the archive is then called off
     */
    void failed(String name, IOException cause) throws IOException;

    /**
     * Reports a file that was found in a directory and is left out by design, such as a socket.
     *
     * @param name the file, for a message
     * @param reason why, in a few words
     */
    default void skipped(String name, String reason) {}

    /**
     * Reports a member that has been added, removed, renamed or extracted.
     *
     * @param name the member's name
     */
    default void done(String name) {}

    /**
     * Reports a member that has been stored as it is, though it is in a format that could have been unpacked.
     *
     * @param name the member's name
     * @param format the unpacker that recognised it
     */
    default void storedPacked(String name, Unpacker format) {}

    /**
     * Reports that an existing archive was readable by users who may not read a file that has now been added to it.
     *
     * @param restricted true if their permissions on the archive have been taken away, false if that was not allowed
     */
    default void privateFileAdded(boolean restricted) {}
}
