package dev.refrain.internal.base.io;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Names for running processes: the number, a dot, and a mark of when it started, since numbers are used again. Every
 * class loader of a JVM arrives at the same name for it.
 */
final class ProcessNames {
    /** Where the state and the start time are among the fields of {@code /proc/PID/stat} that follow the command. */
    private static final int STATE = 0;

    private static final int START_TIME = 19;

    private static final @Nullable String BOOT = read("/proc/sys/kernel/random/boot_id");
    static final String OWN = ownName();

    private ProcessNames() {}

    /** Whether a process of this name is seen to run. One on another machine or in another container is not. */
    static boolean isRunning(String name) {
        String number = name.substring(0, Math.max(0, name.indexOf('.')));
        return name.equals(OWN) || (number.matches("[0-9]{1,10}") && name.equals(nameOf(number)));
    }

    private static String ownName() {
        String name = BOOT == null ? null : fromProc("self");
        if (name != null) {
            return name;
        }
        ProcessHandle self = ProcessHandle.current();
        return name(self.pid() + "", self.info().startInstant().orElse(Instant.EPOCH) + "");
    }

    /** Elsewhere than on Linux a process that has died, but has not been waited for, cannot be told from a live one. */
    private static @Nullable String nameOf(String number) {
        return BOOT == null ? null : fromProc(number);
    }

    private static @Nullable String fromProc(String entry) {
        String stat = read("/proc/" + entry + "/stat");
        if (stat == null || !stat.contains(") ")) {
            return null;
        }
        String[] fields = stat.substring(stat.lastIndexOf(") ") + 2).split(" ", -1);
        if (fields.length <= START_TIME || fields[STATE].equals("Z") || fields[STATE].equals("X")) {
            return null;
        }
        return name(stat.substring(0, stat.indexOf(' ')), fields[START_TIME] + BOOT);
    }

    private static String name(String number, String start) {
        return number + "." + Integer.toHexString(start.hashCode());
    }

    private static @Nullable String read(String file) {
        try (InputStream in = new FileInputStream(file)) {
            return new String(in.readNBytes(1024), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return null;
        }
    }
}
