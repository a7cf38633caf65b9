package org.perimor.io.internal.variables;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;

/** An index in {@code --map}, as MATLAB writes it: {@code sys{3}}, {@code grid(2,3)} or {@code AMat(:,:,3)}. */
final class Subscripts {
    /** Stands for a colon. */
    private static final int ALL = -1;

    private Subscripts() {}

    /** Returns the part of a value that the text between the brackets picks. The name is for messages. */
    static Value pick(Value value, String text, String name) {
        List<Integer> indices = Arrays.stream(text.split(",", -1))
                .map(word -> index(word.strip(), name))
                .toList();
        if (value instanceof Value.Numbers numbers) {
            return slice(numbers, indices, name);
        }
        if (value instanceof Value.Single) {
            throw refusal(name, "one matrix has no steps or cells to choose from");
        }
        Value.Cells cells = value instanceof Value.Cells several ? several : Value.Cells.row(1, only -> value);
        // An array of ss objects is indexed after two colons, for its outputs and inputs.
        List<Integer> places = indices.stream().dropWhile(index -> index == ALL).toList();
        List<Integer> shape = places.size() == 1 ? List.of(cells.items().size()) : cells.shape();
        if (places.size() != shape.size() || places.contains(ALL)) {
            throw refusal(name, "it is " + cells.describe() + ", of which one cell can be read");
        }
        requireWithin(places, shape, name);
        return cells.items().get(place(places, shape, 0));
    }

    /** Keeps the dimensions, so that a page is a model's only step along whichever axis it lay. */
    private static Value slice(Value.Numbers numbers, List<Integer> indices, String name) {
        List<Integer> shape = numbers.shape();
        if (indices.size() != shape.size()) {
            throw refusal(name, "it is " + numbers.describe() + ", which takes an index or a colon for each dimension");
        }
        requireWithin(indices, shape, name);
        return new Value.Numbers(
                IntStream.range(0, shape.size())
                        .mapToObj(i -> indices.get(i) == ALL ? shape.get(i) : 1)
                        .toList(),
                entry -> numbers.entry().applyAsDouble(place(indices, shape, entry)));
    }

    /** Returns where an entry of the part lies in the whole. The first index runs fastest in both. */
    private static int place(List<Integer> indices, List<Integer> shape, int entry) {
        int place = 0;
        int stride = 1;
        int rest = entry;
        for (int i = 0; i < shape.size(); i++) {
            boolean isAll = indices.get(i) == ALL;
            place += stride * (isAll ? rest % shape.get(i) : indices.get(i));
            rest /= isAll ? shape.get(i) : 1;
            stride *= shape.get(i);
        }
        return place;
    }

    private static int index(String word, String name) {
        if (word.equals(":")) {
            return ALL;
        }
        if (!word.matches("[1-9]\\d{0,8}")) {
            throw refusal(name, "an index is a colon or a whole number, counted from 1");
        }
        return Integer.parseInt(word) - 1;
    }

    private static void requireWithin(List<Integer> indices, List<Integer> shape, String name) {
        for (int i = 0; i < shape.size(); i++) {
            if (indices.get(i) >= shape.get(i)) {
                throw refusal(name, "the index runs from 1 to " + shape.get(i));
            }
        }
    }

    static RefusalException refusal(String name, String reason) {
        return new RefusalException(Kind.ARGUMENT, "--map names %s, but %s.", name, reason);
    }
}
