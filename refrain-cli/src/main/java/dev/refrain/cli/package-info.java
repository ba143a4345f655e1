/**
 * The command line, which uses only what the libraries export.
 *
 * <p>The launcher, a shell script, sizes the JVM and says through system properties what only a shell can know: which
 * streams are terminals, which descriptors are open, and which limit made the heap smaller. {@code Main} finds a {@code
 * Command} in {@code Commands}. The command's {@code Syntax} of {@code Option}s is the one definition behind the {@code
 * Parser}, the help, the man page and the completions. Each word stays an {@code Argument} of exact bytes.
 *
 * <p>A command opens its operands through {@code Inputs}, which knows pipes and, by way of {@code Packing}, other
 * compressors' files. It writes through {@code Output}, whose files appear whole or not at all. It reports through the
 * {@code Console} and goes on to its next operand; {@code Failure} words the library's exceptions, and {@code Main}
 * decides the exit status. Tests run all this in process, with a {@code Console} of their own.
 */
package dev.refrain.cli;
