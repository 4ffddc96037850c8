package dev.dovetail.internal.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Bad input or usage: exit code 2, with a message and no stack trace. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UsageException(String message) {
        super(message);
    }

    /** For a file that cannot be read or written, as {@code action} says. */
    UsageException(String action, Object file, IOException cause) {
        super(file + ": cannot " + action + ": " + describe(cause), cause);
    }

    private static String describe(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "there is no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        return String.valueOf(cause instanceof FileSystemException fault ? fault.getReason() : cause.getMessage());
    }
}
