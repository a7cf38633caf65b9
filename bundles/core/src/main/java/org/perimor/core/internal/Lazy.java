package org.perimor.core.internal;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Noted;

/**
 * A value that is computed once, when it is first asked for. Everyone who asks gets the notes that arose on the way.
 */
public final class Lazy<T> {
    private final Function<Work, T> recipe;
    private @Nullable Noted<T> result;

    public Lazy(Function<Work, T> recipe) {
        this.recipe = recipe;
    }

    public synchronized T get(Work work) {
        if (result == null) {
            var own = new Work(work);
            result = own.result(recipe.apply(own));
        }
        return work.take(result);
    }
}
