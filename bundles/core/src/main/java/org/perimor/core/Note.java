package org.perimor.core;

/**
 * Something that the user should know about a result.
 *
 * @param isWarning true if the result may not be what was asked for, false for a notice of what was done
 * @param text a sentence or two
 */
public record Note(boolean isWarning, String text) {
    /** Returns a note of something that was done or assumed. */
    public static Note notice(String text) {
        return new Note(false, text);
    }

    /** Returns a note that the result may not be what was asked for. */
    public static Note warning(String text) {
        return new Note(true, text);
    }
}
