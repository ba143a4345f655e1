package dev.refrain.cli;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * Ends the process when a launcher that waits for it has gone. That passes signals on, but cannot pass on the one that
 * kills it outright. It looks in /proc, since ProcessHandle takes longer to load than a short command runs.
 */
final class OrphanWatch extends Thread {
    private static final int POLL_MILLIS = 250;

    private final File status = new File("/proc/" + System.getProperty("refrain.parent") + "/stat");

    OrphanWatch() {
        super("refrain-orphan");
        setDaemon(true);
    }

    @Override
    public void run() {
        try {
            if (new File("/proc/self/stat").exists()) {
                do {
                    Thread.sleep(POLL_MILLIS);
                } while (launcherLives());
                System.exit(1);
            }
        } catch (InterruptedException e) {
            // Nothing interrupts it.
        }
    }

    private boolean launcherLives() {
        try (InputStream in = new FileInputStream(status)) {
            String line = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
            return !line.startsWith(") Z", line.lastIndexOf(')'));
        } catch (IOException e) {
            return status.exists();
        }
    }
}
