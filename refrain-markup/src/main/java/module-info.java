import org.jspecify.annotations.NullMarked;

/** Rewrites an SML/NG document as a shorter one that displays the same. */
@NullMarked
module dev.refrain.markup {
    requires static org.jspecify;

    exports dev.refrain.markup;
}
