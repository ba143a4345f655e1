package consumer;

import dev.refrain.Archive;
import java.io.IOException;
import java.nio.file.Path;

public final class LineCount {
    private LineCount() {}

    public static void main(String[] args) throws IOException {
        try (Archive archive = Archive.open(Path.of(args[0]))) {
            System.out.println(archive.text().lineCount());
        }
    }
}
