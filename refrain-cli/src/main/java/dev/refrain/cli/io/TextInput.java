package dev.refrain.cli.io;

import dev.refrain.Archive;
import dev.refrain.Options;
import dev.refrain.RefrainInputStream;
import dev.refrain.Text;
import dev.refrain.cli.Argument;
import dev.refrain.cli.Console;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/** An operand that stands for a text: an archive's, or else the file's own bytes, which can be read again and again. */
public final class TextInput implements Closeable {
    private static final int SIGNATURE_BYTES = 16;
    private static final int COPIED_IN_MEMORY = 4 << 20;

    private final SeekableByteChannel channel;
    private final @Nullable Archive archive;

    private TextInput(SeekableByteChannel channel, Options options) throws IOException {
        this.channel = channel;
        this.archive =
                RefrainInputStream.matches(plain().readNBytes(SIGNATURE_BYTES)) ? Archive.open(channel, options) : null;
    }

    /** One that cannot seek is first copied to memory or to a temporary file. So is one without a size, as in /proc. */
    public static TextInput open(Argument name, Options options, Console console) throws IOException {
        SeekableByteChannel channel;
        try (InputStream in = Inputs.stream(name, console)) {
            boolean seeks = Inputs.isRegularFile(name) && Files.size(name.path()) > 0;
            channel = seeks ? FileChannel.open(name.path()) : copy(in);
        }
        try {
            return new TextInput(channel, options);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    private static SeekableByteChannel copy(InputStream in) throws IOException {
        byte[] start = in.readNBytes(COPIED_IN_MEMORY);
        return start.length < COPIED_IN_MEMORY ? Text.of(start).newChannel() : Inputs.spool(start, in);
    }

    /** Null for a plain file. */
    @Nullable
    public Archive archive() {
        return archive;
    }

    /** A plain file's bytes from their start. It is not to be closed. */
    public InputStream plain() throws IOException {
        return Channels.newInputStream(channel.position(0));
    }

    public long plainLength() throws IOException {
        return channel.size();
    }

    @Override
    public void close() throws IOException {
        if (archive != null) {
            archive.close();
        }
        channel.close();
    }
}
