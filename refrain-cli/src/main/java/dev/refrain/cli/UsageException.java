package dev.refrain.cli;

/** The command line is wrong. The message gets a pointer to the help. */
public final class UsageException extends Failure {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(message);
    }
}
