package org.perimor.core.example;

import java.util.OptionalInt;
import org.perimor.core.model.Model;

/** A model that is generated on demand. Only {@link Examples} gives these; clients do not implement the interface. */
public interface Example {
    /** Returns the word after {@code example:}. */
    String name();

    /** Returns a sentence on what the model is, and what it shows. */
    String description();

    /** Returns the size that is built when none is given, or nothing if the example has one size alone. */
    default OptionalInt defaultSize() {
        return OptionalInt.empty();
    }

    /** Builds the model. The description says what the size counts; an example of one size ignores it. */
    Model build(int size);
}
