package dev.refrain.internal.model.volume;

import dev.refrain.internal.model.grammar.Grammar;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The source of a deferred leaf that stands for a whole stored volume, whose summaries a search can then use. */
public interface VolumeSource extends Grammar.Source {
    /** The volume whose text this is. Its header is read once. */
    Volume volume() throws IOException;

    /** The bytes of text, from the index. */
    long length();

    /** The bytes that the volume takes in the file, from the index. */
    int storedBytes();

    /** The volume that follows in the file, if any. */
    @Nullable
    VolumeSource next();
}
