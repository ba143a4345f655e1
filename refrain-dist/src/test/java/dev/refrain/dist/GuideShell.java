package dev.refrain.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A reader's shell: a folder that holds the script of samples, with the real launcher on the path. */
final class GuideShell {
    private static final String LAUNCHER =
            """
            #!/bin/sh
            java='%s' lib='%s' classes=
            . '%s'
            """;

    private final Path home;
    private final Path bin;

    GuideShell(Path folder, Path samples) throws IOException {
        home = Files.createDirectory(folder.resolve("home"));
        bin = Files.createDirectory(folder.resolve("bin"));
        Files.copy(samples, home.resolve(samples.getFileName()));

        writeJarOfClassPath(bin.resolve("refrain-cli.jar"));
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Path launch = Path.of("../refrain-cli/src/main/sh/launch.sh").toAbsolutePath();
        Path launcher = Files.writeString(bin.resolve("refrain"), LAUNCHER.formatted(java, bin, launch));
        launcher.toFile().setExecutable(true);
        Files.createSymbolicLink(bin.resolve("unrefrain"), launcher);
    }

    boolean has(String tool) throws IOException, InterruptedException {
        return start("command -v " + tool).waitFor() == 0;
    }

    /** Runs the commands in one shell, and returns what each printed on either stream. All must succeed. */
    List<String> run(List<String> commands) throws IOException, InterruptedException {
        String script = commands.stream()
                .map(command -> command + "\nprintf '\\0%d\\0' $?\n")
                .collect(Collectors.joining());
        Process shell = start(script);
        String[] fields = new String(shell.getInputStream().readAllBytes(), UTF_8).split("\0", -1);
        assertEquals(0, shell.waitFor(), String.join("\n", fields));
        List<String> printed = new ArrayList<>();
        for (int i = 0; i < commands.size(); i++) {
            assertEquals("0", fields[2 * i + 1], commands.get(i) + "\n" + fields[2 * i]);
            printed.add(fields[2 * i]
                    .lines()
                    .map(line -> line.stripTrailing() + "\n")
                    .collect(Collectors.joining()));
        }
        return printed;
    }

    private Process start(String script) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder("sh", "-c", script).directory(home.toFile()).redirectErrorStream(true);
        Map<String, String> environment = builder.environment();
        environment.clear();
        environment.put("PATH", bin + ":" + System.getenv("PATH") + ":/usr/sbin");
        environment.put("LC_ALL", "C.UTF-8");
        environment.put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        Process shell = builder.start();
        shell.getOutputStream().close();
        return shell;
    }

    /** The tests run before the jars are built, so this one only points at the classes. */
    private static void writeJarOfClassPath(Path jar) throws IOException {
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.put(Attributes.Name.MAIN_CLASS, "dev.refrain.cli.Main");
        attributes.put(
                Attributes.Name.CLASS_PATH,
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(entry -> Path.of(entry).toUri().toString())
                        .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    }
}
