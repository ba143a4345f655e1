package dev.refrain.internal.container.format;

import dev.refrain.internal.Budget;
import dev.refrain.internal.model.volume.Encoding;
import dev.refrain.internal.model.volume.Volume;
import dev.refrain.internal.model.volume.VolumeEncoder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Small archives with a chosen layout, and the two ways of reading them. */
final class TestArchives {
    static final Budget BUDGET = new Budget(64 << 20, 1, Long.MAX_VALUE);

    private TestArchives() {}

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static Volume volume(String text) throws IOException {
        List<Volume> volumes = new ArrayList<>();
        try (VolumeEncoder encoder = Codecs.encoder(Encoding.of(1), BUDGET, volumes::add)) {
            encoder.write(bytes(text), 0, bytes(text).length);
            encoder.finish();
        }
        return volumes.get(0);
    }

    /** One volume for each text. */
    static byte[] archive(String... texts) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(out);
        for (String text : texts) {
            writer.accept(volume(text));
        }
        writer.finish();
        return out.toByteArray();
    }

    static byte[] archive(Volume volume, List<MemberEntry> members) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ArchiveWriter writer = new ArchiveWriter(out);
        writer.accept(volume);
        writer.finish(members);
        return out.toByteArray();
    }

    static byte[] join(byte[]... pieces) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (byte[] piece : pieces) {
            out.writeBytes(piece);
        }
        return out.toByteArray();
    }

    static String streamed(byte[] archive) throws IOException {
        return text(new StreamReader(new ByteArrayInputStream(archive), BUDGET));
    }

    static String indexed(byte[] archive) throws IOException {
        try (ArchiveReader reader = ArchiveReader.open(archive, BUDGET)) {
            return text(reader.volumes());
        }
    }

    private static String text(VolumeSequence volumes) throws IOException {
        return new String(new TextDecoder(volumes, BUDGET, Long.MAX_VALUE).readAllBytes(), StandardCharsets.UTF_8);
    }
}
