package dev.refrain.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;

/** The version, which only the poms state: Maven records it in the jar. */
public final class Version {
    private static final String RECORD = "/META-INF/maven/dev.refrain/refrain-cli/pom.properties";

    private Version() {}

    public static String line() throws IOException {
        Properties build = new Properties();
        try (InputStream in = Version.class.getResourceAsStream(RECORD)) {
            if (in != null) {
                build.load(in);
            }
        }
        return "refrain " + build.getProperty("version", "(not packaged)") + "\n";
    }
}
