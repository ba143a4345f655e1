package dev.refrain;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a test's class in a process of its own. */
public final class OtherJvm {
    private OtherJvm() {}

    public static Process start(Class<?> main, Object... arguments) throws IOException, URISyntaxException {
        return start(List.of(), main, arguments);
    }

    public static Process start(List<String> jvmOptions, Class<?> main, Object... arguments)
            throws IOException, URISyntaxException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                locationOf(main) + File.pathSeparator + locationOf(Archive.class),
                main.getName()));
        command.addAll(1, jvmOptions);
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    public static Path locationOf(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
