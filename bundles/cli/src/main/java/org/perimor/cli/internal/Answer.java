package org.perimor.cli.internal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.perimor.core.Note;
import org.perimor.core.Noted;

/** What a command has found, both as text and as JSON. Nothing is printed until the command has succeeded. */
final class Answer {
    private final List<String> lines = new ArrayList<>();
    private final Map<String, Object> json = new LinkedHashMap<>();
    private final Set<Note> notes = new LinkedHashSet<>();

    /** Adds a line of text. The first should answer the question. */
    void line(String text) {
        lines.add(text);
    }

    /** Adds a line of detail. */
    void row(String label, String text) {
        line(String.format("  %-13s %s", label, text));
    }

    /** Sets a JSON key, to anything that {@link Json} writes. */
    void put(String key, Object value) {
        json.put(key, value);
    }

    void note(List<Note> more) {
        notes.addAll(more);
    }

    void rewordNotes(UnaryOperator<String> wording) {
        List<Note> reworded = notes.stream()
                .map(note -> new Note(note.isWarning(), wording.apply(note.text())))
                .toList();
        notes.clear();
        note(reworded);
    }

    /** Takes over the notes of a result, and returns its value. */
    <T> T take(Noted<T> result) {
        note(result.notes());
        return result.value();
    }

    void print(PrintWriter out, PrintWriter err, boolean asJson) {
        if (asJson) {
            put(
                    "warnings",
                    notes.stream().filter(Note::isWarning).map(Note::text).toList());
            put(
                    "notices",
                    notes.stream()
                            .filter(note -> !note.isWarning())
                            .map(Note::text)
                            .toList());
            Json.write(json, out);
        } else {
            lines.stream().map(Answer::printable).forEach(out::println);
        }
        out.flush();
        notes.forEach(note -> err.println((note.isWarning() ? "Warning: " : "Notice: ") + printable(note.text())));
    }

    /** Names come from files, and must not steer the terminal. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
