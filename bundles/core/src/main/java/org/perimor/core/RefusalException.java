package org.perimor.core;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Perimor declines to give a result. The message is for the user: a sentence or two that name the cause, with the
 * matrix and the step where there is one, and say what to do.
 */
public final class RefusalException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why there is no result. Later releases may add kinds. */
    public enum Kind {
        /** A file cannot be read or written, or holds no model. */
        FILE,
        /** The matrices do not make a model, or not one that the operation takes. */
        MODEL,
        /** An option or an argument has a value that cannot be used. */
        ARGUMENT,
        /** The target of a reduction cannot be met. */
        TARGET,
        /** The work needs more memory or more steps than there are. */
        LIMIT,
        /** An iteration did not converge, or a result failed its check. */
        NUMERICAL
    }

    private final Kind kind;

    /** Creates a refusal whose message is {@code format} filled in as by {@link String#format}, in the root locale. */
    @SuppressWarnings("AnnotateFormatMethod")
    public RefusalException(Kind kind, String format, Object... arguments) {
        this(kind, String.format(Locale.ROOT, format, arguments), (Throwable) null);
    }

    private RefusalException(Kind kind, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
    }

    /** Returns why there is no result. */
    public Kind kind() {
        return kind;
    }

    /** Returns this refusal with the name of its file or block in front, unless the message starts with it. */
    public RefusalException in(String source) {
        String message = String.valueOf(getMessage());
        return message.startsWith(source) ? this : new RefusalException(kind, source + ": " + message, this);
    }

    /** Returns this refusal with the failure that led to it, for logs. */
    public RefusalException causedBy(Throwable cause) {
        return new RefusalException(kind, String.valueOf(getMessage()), cause);
    }
}
