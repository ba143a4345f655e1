package dev.refrain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemberTest {
    @Test
    void membersGiveTheirTypesAndTexts(@TempDir Path folder) throws IOException {
        Path tree = Files.createDirectory(folder.resolve("tree"));
        Files.writeString(tree.resolve("a"), "content");
        Files.createSymbolicLink(tree.resolve("b"), Path.of("a"));
        Files.createDirectory(tree.resolve("c"));
        Path file = folder.resolve("tree.rfn");
        FileCollection.at(file).add(folder, Path.of("tree"));
        List<String> found = new ArrayList<>();
        try (Archive archive = Archive.open(file)) {
            for (Member member : archive.members()) {
                Text text = archive.text(member);
                found.add((member.isFile() ? "f" : "")
                        + (member.isDirectory() ? "d" : "")
                        + (member.isLink() ? "l" : "")
                        + ":" + new String(text.read(0, (int) text.length()), UTF_8));
            }
        }
        assertEquals(List.of("f:content", "l:a", "d:"), found);
    }
}
