package dev.refrain.cli;

/** The command line is wrong. The message gets a pointer to the help. */
final class UsageException extends Failure {
    private static final long serialVersionUID = 1L;

    UsageException(String message) {
        super(message);
    }
}
