package dev.refrain.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A command's standard streams and environment, and the one way in which it reports errors. */
public final class Console {
    private final InputStream in;
    private final OutputBuffer out;
    private final OutputStream rawOut;
    private final OutputStream err;
    private final String terminals;
    private final @Nullable Map<String, String> environment;
    private String subject = "";
    private boolean failed;
    private boolean statusShown;
    private boolean silent;
    private volatile @Nullable Runnable rescue;

    /**
     * @param terminals the numbers of the streams that are terminals, as in {@code "12"}
     * @param environment null for the process's own
     */
    Console(
            InputStream in,
            OutputStream out,
            OutputStream err,
            String terminals,
            @Nullable Map<String, String> environment) {
        this.in = in;
        this.out = new OutputBuffer(out, null);
        this.rawOut = out;
        this.err = err;
        this.terminals = terminals;
        this.environment = environment;
    }

    /** The raw streams, since System.out hides a full disk. Only the launcher can tell which are terminals. */
    static Console ofProcess() {
        return new Console(
                new FileInputStream(FileDescriptor.in),
                new FileOutputStream(StandardStreams.output()),
                new FileOutputStream(FileDescriptor.err),
                System.getProperty("refrain.terminals", ""),
                null);
    }

    /** Unbuffered. Commands read it through {@link Inputs}. */
    public InputStream in() {
        return in;
    }

    /** Buffered, for one thread at a time. */
    public OutputBuffer out() {
        return out;
    }

    /** What {@link #out} writes to, if that is a descriptor of the process. */
    @Nullable
    public FileOutputStream descriptor() {
        return rawOut instanceof FileOutputStream file ? file : null;
    }

    public void print(String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    public void println(String line) throws IOException {
        print(line + "\n");
    }

    public boolean inIsTerminal() {
        return terminals.contains("0");
    }

    public boolean outIsTerminal() {
        return terminals.contains("1");
    }

    public boolean errIsTerminal() {
        return terminals.contains("2");
    }

    /** Whether the streams are the process's own, which {@code /dev/stdin} and {@code /dev/stdout} name. */
    public boolean isProcess() {
        return environment == null;
    }

    /** An environment variable, empty if it is not set. */
    public String variable(String name) {
        String value = environment == null ? System.getenv(name) : environment.get(name);
        return value == null ? "" : value;
    }

    /** Whether the user's locale is UTF-8. The launcher runs the JVM in one that is, and passes the user's on. */
    public boolean localeIsUtf8() {
        String locale = isProcess() ? System.getProperty("refrain.locale", "") : "";
        for (String name : new String[] {"LC_ALL", "LC_CTYPE", "LANG"}) {
            locale = locale.isEmpty() ? variable(name) : locale;
        }
        return locale.toLowerCase(Locale.ROOT).replace("-", "").contains("utf8");
    }

    /** Names the file that later errors are put down to. Opening an input through {@link Inputs} does this. */
    public void concerning(String file) {
        subject = file;
    }

    /** Reports an error about the current file and lets the command go on; it will exit with its error status. */
    public void report(IOException error) throws StandardOutputFailure {
        if (error instanceof StandardOutputFailure fatal) {
            throw fatal;
        }
        fail(String.valueOf(Failure.of(subject, error).getMessage()));
    }

    /** As {@link #report}, with a complete message. */
    public void fail(String message) {
        failed = true;
        warn(message);
    }

    /** Says that a result may not be what the user meant. It changes neither the output nor the exit status. */
    public void warning(String message) {
        warn("warning: " + message);
    }

    /** One line on standard error after the program's name, with any control characters made harmless. */
    public void warn(String message) {
        note("refrain: " + printable(message));
    }

    /** A name or message with its control characters replaced, so that it cannot break a line or steer a terminal. */
    public static String printable(String text) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            line.append(Character.isISOControl(text.charAt(i)) ? '?' : text.charAt(i));
        }
        return line.toString();
    }

    /** Sets what a signal runs before the process ends, in place of cancelling the command; null for nothing. */
    public void onSignal(@Nullable Runnable action) {
        rescue = action;
    }

    /** Says the last word after a signal, which makes the work in progress fail in ways that are no news. */
    void signalled(Thread command) {
        Runnable action = rescue;
        synchronized (this) {
            if (action == null) {
                // Ctrl-C ends a pipe's writer too, and what was read until then must not be committed as the whole.
                command.interrupt();
            }
            warn(action == null ? "interrupted" : "interrupted; writing out what was read, as an incomplete archive");
            silent = true;
        }
        if (action != null) {
            action.run();
        }
    }

    /** A line on standard error as it is, for {@code -v}. */
    public synchronized void note(String line) {
        status("");
        writeError(line + "\n");
    }

    /** Replaces the passing line at the bottom of a terminal; an empty one removes it. */
    public synchronized void status(String line) {
        if (statusShown || !line.isEmpty()) {
            writeError("\r" + line + "\u001b[K");
        }
        statusShown = !line.isEmpty();
    }

    public boolean hasFailed() {
        return failed;
    }

    /** Forgets the errors so far, for {@code grep -q}, where a match outranks them. */
    public void forgiveErrors() {
        failed = false;
    }

    private void writeError(String text) {
        try {
            if (!silent) {
                err.write(text.getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            // There is nowhere left to say so.
        }
    }
}
