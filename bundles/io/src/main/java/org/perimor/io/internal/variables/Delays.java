package org.perimor.io.internal.variables;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.perimor.core.Note;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.io.internal.Limits;

/** Refuses a model whose file gives it a delay, since its matrices alone are another model. */
final class Delays {
    private static final Pattern NAME = Pattern.compile("(?i)(input|output|io|internal|time)?_?delays?|dead_?time");

    /** At the top of a workspace, any other name may well belong to something else. */
    private static final Pattern PROPERTY = Pattern.compile("(?i)(input|output|io|internal)delay");

    private Delays() {}

    static void requireNone(ModelVariables variables, Consumer<Note> notes) {
        if (variables.isMapped(Role.DELAY)) {
            if (variables.all(Role.DELAY).stream().anyMatch(value -> isDelay(value, 0))) {
                throw refusal("delay");
            }
            return;
        }
        Holder home = variables.home();
        for (String name : home.scope().struct().fields().keySet()) {
            if (NAME.matcher(name).matches()
                    && home.scope()
                            .readable(name)
                            .filter(value -> isDelay(value, 0))
                            .isPresent()) {
                if (!home.isTop() || PROPERTY.matcher(name).matches()) {
                    throw refusal(name);
                }
                notes.accept(Note.warning("The variable " + name + " was left out. If the model has that delay, turn"
                        + " it into states with absorbDelay or pade; --map delay= confirms that it has none."));
            }
        }
    }

    private static boolean isDelay(Value value, int depth) {
        Limits.requireNesting(depth);
        if (value instanceof Value.Struct struct) {
            return struct.fields().values().stream().anyMatch(field -> isDelay(field.get(), depth + 1));
        }
        if (value instanceof Value.Cells cells) {
            return cells.items().stream().anyMatch(item -> isDelay(item, depth + 1));
        }
        return value.numbers().stream().flatMapToDouble(Arrays::stream).anyMatch(time -> time != 0);
    }

    private static RefusalException refusal(String name) {
        return new RefusalException(
                Kind.MODEL,
                "The model has delays in %s, which its matrices leave out. Turn them into states with absorbDelay or"
                        + " pade, and save it again; or read it without them, with --map delay=.",
                name);
    }
}
