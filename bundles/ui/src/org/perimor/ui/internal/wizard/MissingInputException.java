package org.perimor.ui.internal.wizard;

/** A wizard cannot finish yet, through no mistake of the user's. The message says what it waits for. */
final class MissingInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    MissingInputException(String message) {
        super(message, null, false, false);
    }
}
