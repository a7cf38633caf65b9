package org.perimor.io.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is read from a file when it is first asked for. */
public final class Lazy<T> implements Supplier<T> {
    private final FileFaults.FileWork<T> reader;
    private @Nullable T value;

    public Lazy(FileFaults.FileWork<T> reader) {
        this.reader = reader;
    }

    @Override
    public T get() {
        if (value == null) {
            try {
                value = reader.run();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return value;
    }
}
