package org.perimor.io.internal.matlab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.io.internal.variables.Value;

/** Writes a MAT file of version 5, one step at a time, so that the model is never held twice. */
final class Mat5Output {
    private final FileChannel file;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    private long flushed;

    private Mat5Output(FileChannel file) {
        this.file = file;
    }

    static void write(Map<String, Value> variables, Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            var output = new Mat5Output(file);
            output.header();
            for (Map.Entry<String, Value> variable : variables.entrySet()) {
                output.array(variable.getKey(), variable.getValue());
            }
            output.flush();
        }
    }

    private void header() {
        String title = "%-116s".formatted("MATLAB 5.0 MAT-file, written by Perimor");
        buffer.put(title.getBytes(StandardCharsets.US_ASCII)).putLong(0).put(new byte[] {0, 1, 'I', 'M'});
    }

    private void array(String name, Value value) throws IOException {
        tag(Mat5Codes.MATRIX, 0);
        long start = position();
        if (value instanceof Value.Cells cells) {
            describe(name, Mat5Codes.CELL_CLASS, 0, 1, cells.items().size());
            for (Value item : cells.items()) {
                array("", item);
            }
        } else if (value instanceof Value.Text text) {
            text(name, text.text());
        } else if (value instanceof Value.Numbers numbers) {
            describe(
                    name,
                    Mat5Codes.DOUBLE_CLASS,
                    0,
                    numbers.shape().get(0),
                    numbers.shape().get(1));
            doubles(numbers.count(), numbers.entry());
        } else {
            matrix(name, ((Value.Single) value).matrix());
        }
        setLength(start);
    }

    private void matrix(String name, DMatrix matrix) throws IOException {
        int rows = matrix.getNumRows();
        if (matrix instanceof DMatrixSparseCSC sparse) {
            sparse.sortIndices(null);
            describe(name, Mat5Codes.SPARSE_CLASS, Math.max(sparse.nz_length, 1), rows, sparse.numCols);
            integers(Mat5Codes.INT32, Arrays.copyOf(sparse.nz_rows, Math.max(sparse.nz_length, 1)));
            integers(Mat5Codes.INT32, Arrays.copyOf(sparse.col_idx, sparse.numCols + 1));
            doubles(sparse.nz_length, index -> sparse.nz_values[index]);
        } else {
            describe(name, Mat5Codes.DOUBLE_CLASS, 0, rows, matrix.getNumCols());
            doubles(rows * matrix.getNumCols(), index -> matrix.unsafe_get(index % rows, index / rows));
        }
    }

    private void text(String name, String text) throws IOException {
        describe(name, Mat5Codes.CHAR_CLASS, 0, text.isEmpty() ? 0 : 1, text.length());
        boolean isAscii = text.chars().allMatch(c -> c < 128);
        bytes(
                isAscii ? Mat5Codes.UTF8 : Mat5Codes.UTF16,
                text.getBytes(isAscii ? StandardCharsets.UTF_8 : StandardCharsets.UTF_16LE));
    }

    private void describe(String name, int arrayClass, int nonzeros, int rows, int columns) throws IOException {
        integers(Mat5Codes.UINT32, arrayClass, nonzeros);
        integers(Mat5Codes.INT32, rows, columns);
        bytes(Mat5Codes.INT8, name.getBytes(StandardCharsets.US_ASCII));
    }

    private void bytes(int type, byte[] bytes) throws IOException {
        tag(type, bytes.length);
        for (byte value : bytes) {
            room().put(value);
        }
        pad();
    }

    private void integers(int type, int... values) throws IOException {
        tag(type, (long) values.length * Integer.BYTES);
        for (int value : values) {
            room().putInt(value);
        }
        pad();
    }

    private void doubles(int count, IntToDoubleFunction entry) throws IOException {
        tag(Mat5Codes.DOUBLE, (long) count * Double.BYTES);
        for (int index = 0; index < count; index++) {
            room().putDouble(entry.applyAsDouble(index));
        }
    }

    private void tag(int type, long bytes) throws IOException {
        room().putInt(type).putInt(length(bytes));
    }

    private void pad() throws IOException {
        while (position() % 8 != 0) {
            room().put((byte) 0);
        }
    }

    /** Fills in the tag of the array whose content began at {@code start}. */
    private void setLength(long start) throws IOException {
        int length = length(position() - start);
        long place = start - Integer.BYTES;
        if (place >= flushed) {
            buffer.putInt((int) (place - flushed), length);
        } else {
            file.write(ByteBuffer.allocate(Integer.BYTES).order(buffer.order()).putInt(0, length), place);
        }
    }

    private static int length(long bytes) {
        if (bytes > Integer.MAX_VALUE) {
            throw new RefusalException(
                    Kind.LIMIT, "A variable of a MAT file holds at most 2 GB, and the model is larger. Write .npz.");
        }
        return (int) bytes;
    }

    private long position() {
        return flushed + buffer.position();
    }

    private ByteBuffer room() throws IOException {
        if (buffer.remaining() < Long.BYTES) {
            flush();
        }
        return buffer;
    }

    private void flush() throws IOException {
        buffer.flip();
        while (buffer.hasRemaining()) {
            flushed += file.write(buffer);
        }
        buffer.clear();
    }
}
