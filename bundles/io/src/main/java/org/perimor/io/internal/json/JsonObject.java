package org.perimor.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.TypedNumbers;

/** The members of one JSON object, which are taken one by one so that any that are left over come to light. */
@SuppressWarnings("AnnotateFormatMethod")
public final class JsonObject {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private final Map<?, ?> members;
    private final String owner;

    private JsonObject(Map<?, ?> members, String owner) {
        this.members = members;
        this.owner = owner;
    }

    /** Reads a small file that holds one object, which messages call by a noun such as "diagram". */
    public static JsonObject parse(byte[] bytes, String noun) throws IOException {
        try (JsonParser parser = JSON.createParser(bytes)) {
            parser.nextToken();
            JsonObject root = of(value(parser), "The " + noun);
            if (parser.nextToken() != null) {
                throw refusal(
                        "More text follows the %s, in line %d. Remove it.",
                        noun, parser.currentLocation().getLineNr());
            }
            return root;
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
            String reason = e.getOriginalMessage().replaceFirst("(?s)\\s*[(\\[]\\s*(start marker|Source|for ).*", "");
            throw refusal("Line %d is not valid JSON: %s. Mend it in a text editor.", line, reason)
                    .causedBy(e);
        }
    }

    /** Returns a map, a list, or the text of any other value. The parser bounds the depth. */
    private static Object value(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            var members = new LinkedHashMap<String, Object>();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                members.put(key, value(parser));
            }
            return members;
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            var items = new ArrayList<Object>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser));
            }
            return items;
        }
        return parser.getValueAsString("");
    }

    /** Takes over a value, which messages call {@code owner}. */
    private static JsonObject of(Object value, String owner) {
        if (value instanceof Map<?, ?> members) {
            return new JsonObject(members, owner);
        }
        throw refusal("%s must be a JSON object, in braces.", owner);
    }

    public static RefusalException refusal(String format, Object... arguments) {
        return new RefusalException(Kind.FILE, format, arguments);
    }

    /** Takes the format and the version, and refuses another format or a version after the latest. */
    public void requireVersion(String format, String noun, int latest) {
        if (!text("format", "").equals(format)) {
            throw refusal("This is not a Perimor %s, which has \"format\": \"%s\".", noun, format);
        }
        int version = whole("version", 0);
        if (version > latest) {
            throw refusal(
                    "The %s has version %d, and this Perimor reads up to version %d. Update Perimor.",
                    noun, version, latest);
        }
        if (version < 1) {
            throw refusal("The %s has no version. Add \"version\": 1.", noun);
        }
    }

    public boolean has(String key) {
        return members.containsKey(key);
    }

    public String text(String key) {
        if (!members.containsKey(key)) {
            throw refusal("%s has no \"%s\". Add it.", owner, key);
        }
        return text(key, "");
    }

    public String text(String key, String fallback) {
        Object value = members.remove(key);
        if (value != null && !(value instanceof String)) {
            throw refusal("%s has a list or an object for \"%s\". Put the value in quotes.", owner, key);
        }
        return value == null ? fallback : value.toString();
    }

    public int whole(String key, int fallback) {
        String text = text(key, Integer.toString(fallback));
        if (!text.matches("-?\\d{1,9}")) {
            throw refusal("%s has '%s' for \"%s\". Give a whole number.", owner, text, key);
        }
        return Integer.parseInt(text);
    }

    public OptionalDouble number(String key) {
        String text = text(key, "");
        try {
            return text.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(TypedNumbers.parseDouble(text));
        } catch (NumberFormatException e) {
            throw refusal("%s has '%s' for \"%s\". Give a number.", owner, text, key)
                    .causedBy(e);
        }
    }

    /** Returns a list of plain values. */
    public List<String> texts(String key) {
        if (members.remove(key) instanceof List<?> values && values.stream().allMatch(String.class::isInstance)) {
            return values.stream().map(Object::toString).toList();
        }
        throw refusal("%s needs a list of names in quotes for \"%s\".", owner, key);
    }

    /** Returns the plain values of an object by their keys, or none if there is no such object. */
    public Map<String, String> textsByKey(String key) {
        var texts = new LinkedHashMap<String, String>();
        Object value = members.remove(key);
        if (value != null) {
            JsonObject inner = of(value, "\"" + key + "\"");
            List.copyOf(inner.members.keySet())
                    .forEach(name -> texts.put(name.toString(), inner.text(name.toString())));
        }
        return texts;
    }

    /** Reads each object of a list, which messages call {@code item} with its number. */
    public <T> List<T> each(String key, String item, Function<JsonObject, T> reader) {
        if (!(members.remove(key) instanceof List<?> values)) {
            throw refusal("%s has no list \"%s\". Add it.", owner, key);
        }
        var read = new ArrayList<T>();
        for (Object value : values) {
            JsonObject fields = of(value, item + " number " + (read.size() + 1));
            read.add(reader.apply(fields));
            fields.requireNoMore();
        }
        return read;
    }

    public void requireNoMore() {
        if (!members.isEmpty()) {
            throw refusal(
                    "%s has the key \"%s\", which means nothing there. Correct or remove it.",
                    owner, members.keySet().iterator().next());
        }
    }

    /** Writes a member of the outermost object: a list with one item on each line. */
    public static String list(String key, List<String> lines) {
        return quoted(key) + ": [" + (lines.isEmpty() ? "" : "\n    " + String.join(",\n    ", lines) + "\n  ") + "]";
    }

    /** Writes a member whose value is text. */
    public static String member(String key, String text) {
        return quoted(key) + ": " + quoted(text);
    }

    public static String quoted(String text) {
        return '"' + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
