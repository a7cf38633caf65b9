package org.perimor.core.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.perimor.core.Note;
import org.perimor.core.Noted;
import org.perimor.core.Progress;

/** One call into the core: it passes progress on, stops when cancelled, and gathers the notes for the result. */
@SuppressWarnings("AnnotateFormatMethod")
public final class Work implements Progress {
    private final Progress progress;
    private final Set<Note> notes = new LinkedHashSet<>();

    public Work(Progress progress) {
        this.progress = progress;
    }

    /** Returns the work that a call through the public interfaces belongs to, so that its notes reach the result. */
    public static Work of(Progress progress) {
        return progress instanceof Work work ? work : new Work(progress);
    }

    /** Reports progress, and stops here if the work was cancelled. */
    @Override
    public void report(String task, double fraction) {
        checkCancelled();
        progress.report(task, fraction);
    }

    @Override
    public boolean isCancelled() {
        return progress.isCancelled();
    }

    public void notice(String format, Object... arguments) {
        addAll(List.of(Note.notice(String.format(Locale.ROOT, format, arguments))));
    }

    public void warn(String format, Object... arguments) {
        addAll(List.of(Note.warning(String.format(Locale.ROOT, format, arguments))));
    }

    public synchronized void addAll(List<Note> more) {
        notes.addAll(more);
    }

    /** Takes over the notes of an inner result, and returns its value. */
    public <T> T take(Noted<T> inner) {
        addAll(inner.notes());
        return inner.value();
    }

    public synchronized List<Note> notes() {
        return List.copyOf(notes);
    }

    public <T> Noted<T> result(T value) {
        return new Noted<>(value, notes());
    }
}
