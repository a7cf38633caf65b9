package org.perimor.io.internal.numpy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.perimor.io.internal.BinaryNumbers;
import org.perimor.io.internal.BinaryNumbers.NumberType;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.variables.Value;

/** One array in NumPy's {@code .npy} layout: a mark, a header in the form of a Python dictionary, and the entries. */
final class NpyArray {
    static final String MARK = "\u0093NUMPY";

    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])([a-zA-Z])(\\d{0,9})'");
    private static final Pattern FORTRAN_ORDER = Pattern.compile("'fortran_order': *(True|False)");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\dL, ]{0,400})\\)");
    private static final Map<String, NumberType> TYPES = Map.ofEntries(
            Map.entry("f8", NumberType.DOUBLE),
            Map.entry("f4", NumberType.SINGLE),
            Map.entry("i8", NumberType.INT64),
            Map.entry("i4", NumberType.INT32),
            Map.entry("i2", NumberType.INT16),
            Map.entry("i1", NumberType.INT8),
            Map.entry("u8", NumberType.UINT64),
            Map.entry("u4", NumberType.UINT32),
            Map.entry("u2", NumberType.UINT16),
            Map.entry("u1", NumberType.UINT8),
            Map.entry("b1", NumberType.UINT8));

    private NpyArray() {}

    static Value parse(byte[] content) {
        ByteBuffer bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        String header = header(bytes);
        Matcher type = TYPE.matcher(header);
        if (!type.find()) {
            return new Value.Other("an array of records or dates");
        }
        List<Integer> shape = Arrays.stream(find(SHAPE, header).split("[L, ]+"))
                .filter(size -> !size.isEmpty())
                .map(size -> Limits.count(Long.parseLong(size)))
                .toList();
        ByteBuffer data =
                bytes.slice().order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return switch (type.group(2)) {
            case "c" -> complex(data, shape, type.group(3));
            case "O" -> new Value.Other("a pickled array, which is not safe to load (save the steps as A_0, A_1, ...)");
            case "S" -> texts(data, shape, Integer.parseInt(type.group(3)), StandardCharsets.UTF_8);
            case "U" ->
                texts(
                        data,
                        shape,
                        Limits.count(4, Integer.parseInt(type.group(3))),
                        Charset.forName(data.order() == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE"));
            default ->
                numbers(
                        data,
                        shape,
                        type.group(2) + type.group(3),
                        find(FORTRAN_ORDER, header).equals("True"));
        };
    }

    private static String header(ByteBuffer bytes) {
        if (!text(bytes, MARK.length(), StandardCharsets.ISO_8859_1).equals(MARK)) {
            throw FileFaults.damaged("an array does not start as NumPy's do");
        }
        boolean isFirstVersion = bytes.getShort() == 1;
        return text(bytes, isFirstVersion ? bytes.getChar() : bytes.getInt(), StandardCharsets.UTF_8);
    }

    private static String text(ByteBuffer bytes, int length, Charset charset) {
        Limits.requireStored(length, bytes.remaining());
        var text = new byte[length];
        bytes.get(text);
        return new String(text, charset);
    }

    private static String find(Pattern entry, String header) {
        Matcher matcher = entry.matcher(header);
        if (!matcher.find()) {
            throw FileFaults.damaged("the header of an array is incomplete");
        }
        return matcher.group(1);
    }

    private static Value texts(ByteBuffer data, List<Integer> shape, int itemBytes, Charset charset) {
        int count = Limits.count(shape);
        Limits.requireStored((double) count * Math.max(itemBytes, 1), data.remaining());
        IntFunction<Value> item =
                index -> new Value.Text(text(data.slice(index * itemBytes, itemBytes), itemBytes, charset)
                        .split("\0", 2)[0]);
        return shape.isEmpty() ? item.apply(0) : Value.Cells.row(count, item);
    }

    /** Keeps the entries of a vector, which may be zeros or poles. */
    private static Value complex(ByteBuffer data, List<Integer> shape, String bytes) {
        if (shape.stream().filter(size -> size > 1).count() > 1 || !bytes.matches("8|16")) {
            return new Value.Complex();
        }
        var parts = new BinaryNumbers(data, bytes.equals("8") ? NumberType.SINGLE : NumberType.DOUBLE);
        Limits.requireStored(2.0 * Limits.count(shape), parts.count());
        return new Value.Complex(List.of(
                new Value.Numbers(shape, i -> parts.applyAsDouble(2 * i)),
                new Value.Numbers(shape, i -> parts.applyAsDouble(2 * i + 1))));
    }

    private static Value numbers(ByteBuffer data, List<Integer> shape, String code, boolean isFortranOrder) {
        NumberType type = TYPES.get(code);
        if (type == null) {
            return new Value.Other("an array of the type " + code + ", which should be float64");
        }
        var entries = new BinaryNumbers(data, type);
        Limits.requireStored(Limits.count(shape), entries.count());
        int[] sizes = shape.stream().mapToInt(size -> size).toArray();
        return new Value.Numbers(
                        shape, isFortranOrder ? entries : index -> entries.applyAsDouble(inCOrder(index, sizes)))
                .logicalIf(code.equals("b1"));
    }

    /** Returns the place of an entry when the last index runs fastest, from its place when the first does. */
    private static int inCOrder(int index, int[] sizes) {
        int rest = index;
        int place = 0;
        for (int size : sizes) {
            place = place * size + rest % size;
            rest /= size;
        }
        return place;
    }
}
