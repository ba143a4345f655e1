/**
 * Refrain for Apache Commons Compress, which finds {@link dev.refrain.commons.RefrainCompressorProvider} as a service.
 * The provider's two streams wrap the library's own in the types that Commons Compress asks for.
 */
@NullMarked
package dev.refrain.commons;

import org.jspecify.annotations.NullMarked;
