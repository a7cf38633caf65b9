package org.perimor.io.internal.matlab;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.perimor.core.Progress;
import org.perimor.io.internal.BinaryNumbers;
import org.perimor.io.internal.BinaryNumbers.NumberType;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Lazy;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.SparseEntries;
import org.perimor.io.internal.variables.Value;

/**
 * A MAT file of version 4, which is a run of matrices. Each has five 32-bit words (its type, rows, columns, whether it
 * is complex, and the length of its name), then its name, and then its entries by columns.
 */
final class Mat4File {
    private static final int HEADER_BYTES = 20;
    private static final int LONGEST_NAME = 2048;
    private static final int TEXT = 1;
    private static final int SPARSE = 2;
    private static final List<NumberType> PRECISIONS = List.of(
            NumberType.DOUBLE,
            NumberType.SINGLE,
            NumberType.INT32,
            NumberType.INT16,
            NumberType.UINT16,
            NumberType.UINT8);

    private Mat4File() {}

    private record Header(
            ByteOrder order, NumberType precision, int kind, int rows, int columns, int parts, int nameBytes) {
        /** The decimal digits of the type are the byte order, a zero, the precision and the kind. */
        static Optional<Header> parse(ByteBuffer bytes) {
            if (bytes.limit() < HEADER_BYTES) {
                return Optional.empty();
            }
            boolean isBigEndian = bytes.order(ByteOrder.BIG_ENDIAN).getInt(0) / 100 == 10;
            bytes.order(isBigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            int type = bytes.getInt(0) - (isBigEndian ? 1000 : 0);
            int complex = bytes.getInt(12);
            int nameBytes = bytes.getInt(16);
            boolean isSound = type >= 0
                    && type / 10 < PRECISIONS.size()
                    && type % 10 <= SPARSE
                    && Math.min(bytes.getInt(4), bytes.getInt(8)) >= 0
                    && (complex == 0 || complex == 1)
                    && nameBytes > 1
                    && nameBytes <= LONGEST_NAME;
            return isSound
                    ? Optional.of(new Header(
                            bytes.order(),
                            PRECISIONS.get(type / 10),
                            type % 10,
                            bytes.getInt(4),
                            bytes.getInt(8),
                            type % 10 == SPARSE ? 1 : 1 + complex,
                            nameBytes))
                    : Optional.empty();
        }

        double partBytes() {
            return (double) rows * columns * precision.size();
        }
    }

    /** The format has no mark, so this asks for a sound header and a name that starts with a letter. */
    static boolean isStart(byte[] start) {
        return start.length > HEADER_BYTES
                && Header.parse(ByteBuffer.wrap(start)).isPresent()
                && (Character.isLetter(start[HEADER_BYTES]) || start[HEADER_BYTES] == '_');
    }

    static Value.Struct variables(FileChannel file, Progress progress) throws IOException {
        var variables = new LinkedHashMap<String, Supplier<Value>>();
        long next = 0;
        while (next < file.size()) {
            progress.checkCancelled();
            Header header = Header.parse(bytes(file, next, HEADER_BYTES))
                    .orElseThrow(() -> FileFaults.damaged("it holds something other than variables"));
            String name = StandardCharsets.UTF_8
                    .decode(bytes(file, next + HEADER_BYTES, header.nameBytes()))
                    .toString();
            long position = next + HEADER_BYTES + header.nameBytes();
            requireWithin(file, position, header.parts() * header.partBytes());
            next = position + header.parts() * (long) header.partBytes();
            variables.put(name.split("\0", 2)[0], new Lazy<>(() -> value(file, position, header)));
        }
        return new Value.Struct(variables);
    }

    private static Value value(FileChannel file, long position, Header header) throws IOException {
        Value.Numbers numbers = part(file, position, header);
        if (header.parts() == 2) {
            return new Value.Complex(List.of(numbers, part(file, position + (long) header.partBytes(), header)));
        }
        return switch (header.kind()) {
            case TEXT -> text(numbers);
            case SPARSE -> sparse(numbers);
            default -> numbers;
        };
    }

    /** Writers in C pad their rows with zeros. */
    private static Value text(Value.Numbers codes) {
        double[] blanked = Arrays.stream(codes.toArray())
                .map(code -> code == 0 ? ' ' : code)
                .toArray();
        return CharArrays.rows(blanked.length == 0 ? 0 : codes.shape().get(0), CharArrays.ofCodes(blanked));
    }

    /** Each row has an entry's row, column and value, and an imaginary part if it has one. The last has the size. */
    private static Value sparse(Value.Numbers table) {
        int count = table.shape().get(0);
        int columns = table.shape().get(1);
        if (columns == 4) {
            return new Value.Complex();
        }
        if (columns != 3 || count == 0) {
            throw FileFaults.damaged("a sparse matrix is no table of three columns");
        }
        IntToDoubleFunction cell = table.entry();
        var entries = new SparseEntries((long) cell.applyAsDouble(count - 1), (long) cell.applyAsDouble(2 * count - 1));
        for (int i = 0; i + 1 < count; i++) {
            entries.add(
                    (long) cell.applyAsDouble(i) - 1,
                    (long) cell.applyAsDouble(count + i) - 1,
                    cell.applyAsDouble(2 * count + i));
        }
        return new Value.Single(entries.matrix());
    }

    private static Value.Numbers part(FileChannel file, long position, Header header) throws IOException {
        ByteBuffer bytes = bytes(file, position, header.partBytes()).order(header.order());
        return new Value.Numbers(
                List.of(header.rows(), header.columns()), new BinaryNumbers(bytes, header.precision()));
    }

    private static ByteBuffer bytes(FileChannel file, long position, double length) throws IOException {
        requireWithin(file, position, length);
        Limits.requireMemory(length);
        var bytes = new byte[Limits.count((long) length)];
        new DataInputStream(Channels.newInputStream(file.position(position))).readFully(bytes);
        return ByteBuffer.wrap(bytes);
    }

    private static void requireWithin(FileChannel file, long position, double length) throws IOException {
        if (length > file.size() - position) {
            throw FileFaults.damaged("it is cut short");
        }
    }
}
