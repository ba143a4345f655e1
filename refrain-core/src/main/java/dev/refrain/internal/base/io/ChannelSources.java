package dev.refrain.internal.base.io;

import dev.refrain.internal.Budget;
import dev.refrain.internal.Workers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;

/**
 * Sources over channels. The JDK closes a channel, for all its users, when a thread that reads it is interrupted. These
 * are the ways round that.
 */
final class ChannelSources {
    private ChannelSources() {}

    /** Reads on the calling thread: for a channel that interrupts do not close, or that only one job uses. */
    static final class Direct implements ByteSource {
        private final SeekableByteChannel channel;

        Direct(SeekableByteChannel channel) {
            this.channel = channel;
        }

        @Override
        public synchronized long size() throws IOException {
            Budget.checkInterrupt();
            return channel.size();
        }

        @Override
        public synchronized int read(long position, byte[] target, int offset, int length) throws IOException {
            Budget.checkInterrupt();
            return channel.position(position).read(ByteBuffer.wrap(target, offset, length));
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }

    /** Leaves each read to a worker, which nobody interrupts. */
    static final class Delegated implements ByteSource {
        private static final Budget WITH_A_WORKER = new Budget(0, 2, 0);

        private final ByteSource channel;
        private final long size;

        Delegated(SeekableByteChannel channel) throws IOException {
            this.channel = new Direct(channel);
            this.size = channel.size();
        }

        @Override
        public long size() {
            return size;
        }

        @Override
        public int read(long position, byte[] target, int offset, int length) throws IOException {
            // After an interrupt the worker goes on, and must not write into what is the caller's again.
            byte[] own = new byte[length];
            Callable<Integer> read = new Callable<>() {
                @Override
                public Integer call() throws IOException {
                    return channel.read(position, own, 0, length);
                }
            };
            int count = Workers.start(WITH_A_WORKER, read).await();
            System.arraycopy(own, 0, target, offset, Math.max(count, 0));
            return count;
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }

    /** Reads a mapping of the file, where no thread may be started. */
    static final class Mapped implements ByteSource {
        private static final int WINDOW_BITS = 30;

        private final FileChannel channel;
        private final long size;
        private volatile ByteBuffer[] windows;

        Mapped(FileChannel channel) throws IOException {
            this.channel = channel;
            this.size = channel.size();
            ByteBuffer[] mapped = new ByteBuffer[(int) (size >>> WINDOW_BITS) + 1];
            for (int window = 0; window < mapped.length; window++) {
                long start = (long) window << WINDOW_BITS;
                long length = Math.min(size - start, 1 << WINDOW_BITS);
                mapped[window] = channel.map(FileChannel.MapMode.READ_ONLY, start, length);
            }
            this.windows = mapped;
        }

        @Override
        public long size() {
            return size;
        }

        @Override
        public int read(long position, byte[] target, int offset, int length) throws IOException {
            ByteBuffer[] open = windows;
            if (open.length == 0) {
                throw new ClosedChannelException();
            }
            if (position >= size) {
                return -1;
            }
            ByteBuffer window = open[(int) (position >>> WINDOW_BITS)];
            int within = (int) (position & ((1 << WINDOW_BITS) - 1));
            int count = Math.min(length, window.capacity() - within);
            try {
                window.get(within, target, offset, count);
            } catch (InternalError e) {
                throw new IOException("the file was cut short, or its disk failed, while it was read", e);
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            windows = new ByteBuffer[0];
            channel.close();
        }
    }

    /** Interrupts leave an asynchronous channel open. On POSIX systems it reads on its executor, here the caller. */
    static final class Uninterruptible implements ByteSource {
        private final AsynchronousFileChannel channel;

        Uninterruptible(Path file) throws IOException {
            this.channel = AsynchronousFileChannel.open(file, Set.of(StandardOpenOption.READ), new CallingThread());
        }

        @Override
        public long size() throws IOException {
            return channel.size();
        }

        @Override
        public int read(long position, byte[] target, int offset, int length) throws IOException {
            try {
                return channel.read(ByteBuffer.wrap(target, offset, length), position)
                        .get();
            } catch (ExecutionException e) {
                throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
            } catch (InterruptedException e) {
                throw new IllegalStateException("a finished read was waited for", e);
            }
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }

    private static final class CallingThread extends AbstractExecutorService {
        @Override
        public void execute(Runnable task) {
            task.run();
        }

        @Override
        public void shutdown() {}

        @Override
        public List<Runnable> shutdownNow() {
            return List.of();
        }

        @Override
        public boolean isShutdown() {
            return false;
        }

        @Override
        public boolean isTerminated() {
            return false;
        }

        @Override
        public boolean awaitTermination(long timeout, TimeUnit unit) {
            return false;
        }
    }
}
