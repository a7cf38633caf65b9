package org.perimor.io.internal.matlab;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.perimor.io.internal.BinaryNumbers;
import org.perimor.io.internal.Lazy;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.variables.Value;
import org.perimor.io.internal.variables.Value.Cells;
import org.perimor.io.internal.variables.Value.Numbers;

/**
 * The objects of a MAT file. A variable holds only a reference: a mark, dimensions, the objects' numbers and their
 * class. The properties lie in one cell array, whose first item is an index and whose last has each class's defaults.
 *
 * <p>MathWorks does not document the index. In 32-bit words it has a version, the number of names and eight offsets,
 * and then the names. The offsets lead to the classes (4 words each), the properties of objects that saved themselves,
 * the objects (6 words each), and the properties of all other objects. Everything counts from 1.
 */
final class ObjectStore {
    private static final long REFERENCE_MARK = 0xDD000000L;
    private static final int NAMES_AT = 40;
    private static final int CLASSES = 0;
    private static final int SAVED_PROPERTIES = 1;
    private static final int OBJECTS = 2;
    private static final int PROPERTIES = 3;

    /** The items before the first value of a property. */
    private static final int LEADING_ITEMS = 2;

    private final Supplier<List<Value>> items;
    private final Supplier<Index> index;

    ObjectStore(Supplier<Value> cells) {
        items = new Lazy<>(() -> ((Cells) cells.get()).items());
        index = new Lazy<>(() -> new Index(items.get().get(0).numbers().orElseThrow()));
    }

    /** Returns the objects that an array refers to, or the array itself if it is no reference. */
    Value resolve(Numbers array) {
        IntUnaryOperator word = at -> (int) array.entry().applyAsDouble(at);
        if (array.count() < 6 || (long) array.entry().applyAsDouble(0) != REFERENCE_MARK) {
            return array;
        }
        int dimensions = word.applyAsInt(1);
        Limits.requireStored(dimensions, array.count() - 3);
        List<Integer> shape =
                IntStream.range(2, 2 + dimensions).map(word).boxed().toList();
        Limits.requireStored(Limits.count(shape), array.count() - 3 - dimensions);
        Cells all = Cells.of(shape, i -> object(word.applyAsInt(2 + dimensions + i)));
        return all.items().size() == 1 ? all.items().get(0) : all;
    }

    private Value object(int number) {
        Index table = index.get();
        int classNumber = table.word(OBJECTS, 6 * number);
        String className = table.name(table.word(CLASSES, 4 * classNumber + 1));
        var fields = new LinkedHashMap<String, Supplier<Value>>();
        if (items.get().get(items.get().size() - 1) instanceof Cells defaults
                && classNumber < defaults.items().size()
                && defaults.items().get(classNumber) instanceof Value.Struct struct) {
            fields.putAll(struct.fields());
        }
        addProperties(SAVED_PROPERTIES, table.word(OBJECTS, 6 * number + 3), fields);
        addProperties(PROPERTIES, table.word(OBJECTS, 6 * number + 4), fields);
        var object = new Value.Struct(fields);
        return className.equals("string") ? strings(object) : ControlObjects.unwrap(className, object);
    }

    /** A block has a count, and for each property its name, the kind of its value, and the value. */
    private void addProperties(int region, int block, Map<String, Supplier<Value>> fields) {
        Index table = index.get();
        int start = table.blockStart(region, block);
        for (int i = 0; i < table.word(region, start); i++) {
            int kind = table.word(region, start + 3 * i + 2);
            int value = table.word(region, start + 3 * i + 3);
            fields.put(table.name(table.word(region, start + 3 * i + 1)), () -> switch (kind) {
                case 0 -> new Value.Text(table.name(value));
                case 1 -> items.get().get(LEADING_ITEMS + value);
                default -> Numbers.scalar(value);
            });
        }
    }

    /** A string array is 64-bit words: a version, dimensions, the length of each string, and then UTF-16. */
    private static Value strings(Value.Struct object) {
        if (!(object.field("any").orElse(null) instanceof Numbers any && any.entry() instanceof BinaryNumbers words)) {
            return new Value.Other("a string array");
        }
        int firstLength = 2 + Limits.count(words.whole(1));
        int count = Limits.count(
                IntStream.range(2, firstLength).mapToLong(words::whole).toArray());
        var texts = new ArrayList<String>();
        int unit = 4 * (firstLength + count);
        for (int i = 0; i < count; i++) {
            var text = new StringBuilder();
            for (long left = words.whole(firstLength + i); left > 0; left--, unit++) {
                text.append((char) (words.whole(unit / 4) >>> (16 * (unit % 4))));
            }
            texts.add(text.toString());
        }
        return Cells.ofTexts(texts);
    }

    private static final class Index {
        private final ByteBuffer bytes;
        private final String[] names;
        private final Map<Integer, List<Integer>> blockStarts = new HashMap<>();

        Index(double[] values) {
            bytes = ByteBuffer.allocate(values.length).order(ByteOrder.LITTLE_ENDIAN);
            Arrays.stream(values).forEach(value -> bytes.put((byte) (int) value));
            names = new String(bytes.array(), NAMES_AT, offset(CLASSES) - NAMES_AT, StandardCharsets.UTF_8).split("\0");
        }

        private int offset(int region) {
            return bytes.getInt(Integer.BYTES * (2 + region));
        }

        int word(int region, int at) {
            return bytes.getInt(offset(region) + Integer.BYTES * at);
        }

        String name(int number) {
            return names[number - 1];
        }

        /** Blocks are padded to an even number of words. Block 0 is empty. */
        int blockStart(int region, int block) {
            if (block == 0) {
                return 0;
            }
            List<Integer> starts = blockStarts.computeIfAbsent(region, unseen -> new ArrayList<>(List.of(0)));
            while (starts.size() <= block) {
                int last = starts.get(starts.size() - 1);
                Limits.requireStored(word(region, last), bytes.limit());
                starts.add(last + (3 * word(region, last) + 2) / 2 * 2);
            }
            return starts.get(block);
        }
    }
}
