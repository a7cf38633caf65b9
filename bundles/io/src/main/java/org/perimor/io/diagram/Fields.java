package org.perimor.io.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.TypedNumbers;

/** The members of one JSON object, which are taken one by one so that any that are left over come to light. */
@SuppressWarnings("AnnotateFormatMethod")
final class Fields {
    private final Map<?, ?> members;
    private final String owner;

    private Fields(Map<?, ?> members, String owner) {
        this.members = members;
        this.owner = owner;
    }

    /** Takes over a value, which messages call {@code owner}. */
    static Fields of(Object value, String owner) {
        if (value instanceof Map<?, ?> members) {
            return new Fields(members, owner);
        }
        throw refusal("%s must be a JSON object, in braces.", owner);
    }

    static RefusalException refusal(String format, Object... arguments) {
        return new RefusalException(Kind.FILE, format, arguments);
    }

    String text(String key) {
        if (!members.containsKey(key)) {
            throw refusal("%s has no \"%s\". Add it.", owner, key);
        }
        return text(key, "");
    }

    String text(String key, String fallback) {
        Object value = members.remove(key);
        if (value != null && !(value instanceof String)) {
            throw refusal("%s has a list or an object for \"%s\". Put the value in quotes.", owner, key);
        }
        return value == null ? fallback : value.toString();
    }

    int whole(String key, int fallback) {
        String text = text(key, Integer.toString(fallback));
        if (!text.matches("-?\\d{1,9}")) {
            throw refusal("%s has '%s' for \"%s\". Give a whole number.", owner, text, key);
        }
        return Integer.parseInt(text);
    }

    OptionalDouble number(String key) {
        String text = text(key, "");
        try {
            return text.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(TypedNumbers.parseDouble(text));
        } catch (NumberFormatException e) {
            throw refusal("%s has '%s' for \"%s\". Give a number.", owner, text, key)
                    .causedBy(e);
        }
    }

    /** Reads each object of a list, which messages call {@code item} with its number. */
    <T> List<T> each(String key, String item, Function<Fields, T> reader) {
        if (!(members.remove(key) instanceof List<?> values)) {
            throw refusal("%s has no list \"%s\". Add it.", owner, key);
        }
        var read = new ArrayList<T>();
        for (Object value : values) {
            Fields fields = of(value, item + " number " + (read.size() + 1));
            read.add(reader.apply(fields));
            fields.requireNoMore();
        }
        return read;
    }

    void requireNoMore() {
        if (!members.isEmpty()) {
            throw refusal(
                    "%s has the key \"%s\", which means nothing there. Correct or remove it.",
                    owner, members.keySet().iterator().next());
        }
    }
}
