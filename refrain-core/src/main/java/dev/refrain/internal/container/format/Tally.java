package dev.refrain.internal.container.format;

import dev.refrain.LimitExceededException;
import dev.refrain.internal.base.coding.ByteWriter;
import dev.refrain.internal.base.coding.Crc32c;
import dev.refrain.internal.model.grammar.Grammar;
import dev.refrain.internal.model.volume.Volume;

/** What the index must say of the volumes that have gone by. */
final class Tally {
    private final ByteWriter table = new ByteWriter();
    private int count;
    private long length;
    private int checksum;

    static void requireRoom(long length, long more) throws LimitExceededException {
        if (more > Grammar.MAX_LENGTH - length) {
            throw new LimitExceededException("the text would be longer than the limit of 2^62 bytes");
        }
    }

    void add(Volume.Header header, long storedLength) throws LimitExceededException {
        requireRoom(length, header.length());
        table.writeVarint(storedLength);
        table.writeVarint(header.length());
        count++;
        length += header.length();
        checksum = Crc32c.combine(checksum, header.checksum(), header.length());
    }

    byte[] table() {
        return table.toArray();
    }

    int count() {
        return count;
    }

    long length() {
        return length;
    }

    int checksum() {
        return checksum;
    }
}
