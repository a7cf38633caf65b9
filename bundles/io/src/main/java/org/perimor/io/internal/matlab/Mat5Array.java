package org.perimor.io.internal.matlab;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.perimor.core.RefusalException;
import org.perimor.io.internal.BinaryNumbers;
import org.perimor.io.internal.BinaryNumbers.NumberType;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.SparseEntries;
import org.perimor.io.internal.variables.Value;

/**
 * One array of a MAT file of version 5: a run of tagged elements, which are its flags, dimensions, name and content.
 * Items of cells and structs are parsed on demand, so nesting costs no recursion, and no size is believed before the
 * bytes for it have been seen.
 */
final class Mat5Array {
    private final ByteBuffer bytes;
    private final ObjectStore objects;
    private final int flags;
    private final List<Integer> shape;
    private final String name;

    /** A tagged run of bytes. */
    record Element(int type, ByteBuffer bytes) {
        BinaryNumbers numbers() {
            return new BinaryNumbers(
                    bytes,
                    switch (type) {
                        case Mat5Codes.INT8 -> NumberType.INT8;
                        case Mat5Codes.UINT8 -> NumberType.UINT8;
                        case Mat5Codes.INT16 -> NumberType.INT16;
                        case Mat5Codes.UINT16, Mat5Codes.UTF16 -> NumberType.UINT16;
                        case Mat5Codes.INT32 -> NumberType.INT32;
                        case Mat5Codes.UINT32, Mat5Codes.UTF32 -> NumberType.UINT32;
                        case Mat5Codes.INT64 -> NumberType.INT64;
                        case Mat5Codes.UINT64 -> NumberType.UINT64;
                        case Mat5Codes.SINGLE -> NumberType.SINGLE;
                        case Mat5Codes.DOUBLE -> NumberType.DOUBLE;
                        default -> throw FileFaults.damaged("an array has numbers of no known type");
                    });
        }

        String text() {
            return StandardCharsets.UTF_8.decode(bytes.duplicate()).toString();
        }
    }

    /** Parses the flags, the dimensions and the name. No bytes at all stand for an empty matrix. */
    Mat5Array(ByteBuffer bytes, ObjectStore objects) {
        this.bytes = bytes;
        this.objects = objects;
        boolean isBlank = !bytes.hasRemaining();
        flags = isBlank ? Mat5Codes.DOUBLE_CLASS : (int) next().numbers().whole(0);
        shape = isBlank || arrayClass() == Mat5Codes.OPAQUE_CLASS ? List.of(0, 0) : shape(next().numbers());
        name = isBlank ? "" : next().text();
    }

    private static List<Integer> shape(BinaryNumbers sizes) {
        if (sizes.count() < 2 || sizes.count() > Limits.MOST_NESTING) {
            throw FileFaults.damaged("an array has " + sizes.count() + " dimensions");
        }
        return IntStream.range(0, sizes.count())
                .mapToObj(i -> Limits.count(sizes.whole(i)))
                .toList();
    }

    String name() {
        return name;
    }

    private int arrayClass() {
        return flags & 0xFF;
    }

    private int count() {
        return Limits.count(shape);
    }

    /** Returns the next element. One of up to four bytes shares the eight bytes of its tag. */
    Element next() {
        int tag = bytes.getInt();
        boolean isShort = tag >>> 16 != 0;
        int length = isShort ? tag >>> 16 : (int) trueLength(tag, bytes.getInt());
        if (length < 0 || length > (isShort ? Integer.BYTES : bytes.remaining())) {
            throw outOfStep();
        }
        ByteBuffer content = bytes.slice(bytes.position(), length).order(bytes.order());
        long padded = isShort ? Integer.BYTES : (length + 7L) / 8 * 8;
        bytes.position(bytes.position() + (int) Math.min(padded, bytes.remaining()));
        return new Element(tag & 0xFFFF, content);
    }

    /** An array is a whole number of 8-byte words. Octave states 4 bytes too many for short text of several rows. */
    static long trueLength(int type, long stated) {
        return type == Mat5Codes.MATRIX && stated % 8 == 4 ? stated - 4 : stated;
    }

    /** Parses the content, which can be done once. */
    Value value() {
        if ((flags & Mat5Codes.COMPLEX_FLAG) != 0) {
            return isNumeric() ? new Value.Complex(List.of(numbers(), numbers())) : new Value.Complex();
        }
        return switch (isOctavesSparseLogical() ? Mat5Codes.SPARSE_CLASS : arrayClass()) {
            case Mat5Codes.CELL_CLASS -> Value.Cells.of(shape, items(count()));
            case Mat5Codes.STRUCT_CLASS -> struct("");
            case Mat5Codes.OBJECT_CLASS -> struct(next().text());
            case Mat5Codes.CHAR_CLASS -> text();
            case Mat5Codes.SPARSE_CLASS -> sparse();
            case Mat5Codes.OPAQUE_CLASS -> opaque();
            case Mat5Codes.UINT32_CLASS -> objects.resolve(numbers());
            default -> isNumeric() ? numbers() : new Value.Other("a function");
        };
    }

    private boolean isNumeric() {
        return arrayClass() >= Mat5Codes.DOUBLE_CLASS && arrayClass() <= Mat5Codes.UINT64_CLASS;
    }

    /** Octave gives these the class of a dense array, but three elements where that has one. */
    private boolean isOctavesSparseLogical() {
        if ((flags & Mat5Codes.LOGICAL_FLAG) == 0 || !bytes.hasRemaining()) {
            return false;
        }
        int start = bytes.position();
        next();
        boolean hasMore = bytes.remaining() >= 2 * Mat5Codes.TAG_BYTES;
        bytes.position(start);
        return hasMore;
    }

    private Value.Numbers numbers() {
        if (count() == 0) {
            return new Value.Numbers(shape, index -> 0);
        }
        BinaryNumbers entries = next().numbers();
        if (entries.count() != count()) {
            throw FileFaults.damaged("an array has " + entries.count() + " entries, and states " + count());
        }
        return new Value.Numbers(shape, entries).logicalIf((flags & Mat5Codes.LOGICAL_FLAG) != 0);
    }

    private IntFunction<Value> items(int count) {
        Limits.requireStored((double) count * Mat5Codes.TAG_BYTES, bytes.remaining());
        Limits.requireNumbers(4.0 * count);
        var items = new ArrayList<ByteBuffer>(count);
        for (int i = 0; i < count; i++) {
            if (bytes.remaining() >= Mat5Codes.TAG_BYTES && bytes.getInt(bytes.position()) != Mat5Codes.MATRIX) {
                throw outOfStep();
            }
            items.add(next().bytes());
        }
        return index -> new Mat5Array(items.get(index).duplicate().order(bytes.order()), objects).value();
    }

    /** Returns the refusal of a file in which something else stands where an array should start. */
    static RefusalException outOfStep() {
        return FileFaults.badFile("The file is damaged: an array is not as long as it states. Octave writes objects so"
                + " within cells, and with -v6; save those with -text. Otherwise save or copy it again.");
    }

    private Value struct(String className) {
        int nameBytes = Limits.count(next().numbers().whole(0));
        ByteBuffer packed = next().bytes();
        List<String> names = IntStream.range(0, nameBytes == 0 ? 0 : packed.limit() / nameBytes)
                .mapToObj(i -> new Element(Mat5Codes.INT8, packed.slice(i * nameBytes, nameBytes)).text())
                .map(padded -> padded.split("\0", 2)[0])
                .toList();
        IntFunction<Value> items = items(Limits.count(count(), names.size()));
        return ControlObjects.structs(
                className, shape, names, (index, field) -> items.apply(index * names.size() + field));
    }

    private Value text() {
        if (count() == 0) {
            return new Value.Text("");
        }
        Element element = next();
        boolean isBytes =
                element.type() == Mat5Codes.UTF8 || element.numbers().type().size() == 1;
        return CharArrays.rows(
                shape.get(0),
                isBytes ? element.text() : CharArrays.ofCodes(element.numbers().toArray()));
    }

    private Value sparse() {
        double[] rows = next().numbers().toArray();
        double[] starts = next().numbers().toArray();
        Element values = next();
        Limits.requireStored(shape.get(1) + 1.0, starts.length);
        // MATLAB stores a byte for each logical entry, but tags them as doubles.
        boolean isBytes =
                (flags & Mat5Codes.LOGICAL_FLAG) != 0 && values.bytes().limit() < 8 * starts[shape.get(1)];
        BinaryNumbers entries = isBytes ? new BinaryNumbers(values.bytes(), NumberType.UINT8) : values.numbers();
        return new Value.Single(SparseEntries.ofColumns(
                shape.get(0), Arrays.copyOf(starts, shape.get(1) + 1), rows, entries.toArray()));
    }

    /** After the name come the type system, the class, and an array that refers to the object. */
    private Value opaque() {
        String system = next().text();
        String className = next().text();
        return system.equals("MCOS")
                ? items(1).apply(0)
                : new Value.Other("an object of the class " + FileFaults.excerpt(className));
    }
}
