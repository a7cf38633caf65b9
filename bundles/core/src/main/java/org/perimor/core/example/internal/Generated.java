package org.perimor.core.example.internal;

import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.perimor.core.example.Example;
import org.perimor.core.model.Model;

/** The one implementation of {@link Example}. */
record Generated(String name, String description, OptionalInt defaultSize, IntFunction<Model> generator)
        implements Example {
    @Override
    public Model build(int size) {
        return generator.apply(size);
    }
}
