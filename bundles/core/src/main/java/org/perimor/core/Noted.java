package org.perimor.core;

import java.util.List;

/** A result with the notices and warnings that arose on the way to it. */
public record Noted<T>(T value, List<Note> notes) {
    /** Copies the notes. */
    public Noted {
        notes = List.copyOf(notes);
    }
}
