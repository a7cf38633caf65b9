package org.perimor.io.internal.numpy;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.perimor.io.internal.variables.Value;

/**
 * Writes an archive that NumPy loads without pickles. Dense matrices of one size become one array with the steps along
 * its first axis. Others become A_0, A_1 and so on, and a sparse one the parts that SciPy's {@code csc_matrix} takes.
 */
final class NpzOutput {
    private static final int HEADER_ALIGNMENT = 64;

    private final ZipOutputStream zip;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

    private NpzOutput(ZipOutputStream zip) {
        this.zip = zip;
    }

    static void write(Map<String, Value> variables, Path path) throws IOException {
        try (var zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(path)))) {
            zip.setLevel(Deflater.BEST_SPEED);
            var output = new NpzOutput(zip);
            for (Map.Entry<String, Value> variable : variables.entrySet()) {
                output.variable(variable.getKey(), variable.getValue());
            }
            output.start(NpzFormat.AXIS_VARIABLE, "<i4", List.of());
            output.room().putInt(0);
            output.flush();
        }
    }

    private void variable(String name, Value value) throws IOException {
        if (!(value instanceof Value.Cells cells)) {
            double[] numbers = value.numbers().orElseThrow();
            start(name, "<f8", numbers.length == 1 ? List.of() : List.of(numbers.length));
            doubles(numbers, numbers.length);
        } else if (cells.items().get(0) instanceof Value.Text) {
            List<String> texts = cells.items().stream()
                    .map(item -> ((Value.Text) item).text())
                    .toList();
            texts(name, List.of(texts.size()), texts);
        } else {
            steps(name, cells.items().size(), k -> ((Value.Single) cells.items().get(k)).matrix());
        }
    }

    private void steps(String name, int count, IntFunction<DMatrix> step) throws IOException {
        DMatrix first = step.apply(0);
        boolean isOneArray = (double) count * first.getNumRows() * first.getNumCols() < Integer.MAX_VALUE / 9.0
                && IntStream.range(0, count)
                        .mapToObj(step)
                        .allMatch(matrix ->
                                matrix instanceof DMatrixRMaj && shape(matrix).equals(shape(first)));
        if (isOneArray) {
            start(name, "<f8", List.of(count, first.getNumRows(), first.getNumCols()));
        }
        for (int k = 0; k < count; k++) {
            DMatrix matrix = step.apply(k);
            if (matrix instanceof DMatrixRMaj dense) {
                if (!isOneArray) {
                    start(name + "_" + k, "<f8", shape(dense));
                }
                doubles(dense.data, dense.getNumElements());
            } else {
                sparse(name + "_" + k, (DMatrixSparseCSC) matrix);
            }
        }
    }

    private static List<Integer> shape(DMatrix matrix) {
        return List.of(matrix.getNumRows(), matrix.getNumCols());
    }

    private void sparse(String name, DMatrixSparseCSC matrix) throws IOException {
        start(name + "_data", "<f8", List.of(matrix.nz_length));
        doubles(matrix.nz_values, matrix.nz_length);
        integers(name + "_indices", Arrays.copyOf(matrix.nz_rows, matrix.nz_length));
        integers(name + "_indptr", Arrays.copyOf(matrix.col_idx, matrix.numCols + 1));
        integers(name + "_shape", matrix.numRows, matrix.numCols);
        texts(name + "_format", List.of(), List.of("csc"));
    }

    private void doubles(double[] values, int count) throws IOException {
        for (int i = 0; i < count; i++) {
            room().putDouble(values[i]);
        }
    }

    private void integers(String name, int... values) throws IOException {
        start(name, "<i4", List.of(values.length));
        for (int value : values) {
            room().putInt(value);
        }
    }

    private void texts(String name, List<Integer> shape, List<String> texts) throws IOException {
        int width = Math.max(1, texts.stream().mapToInt(String::length).max().orElse(0));
        start(name, "<U" + width, shape);
        for (String text : texts) {
            for (int code : Arrays.copyOf(text.codePoints().toArray(), width)) {
                room().putInt(code);
            }
        }
    }

    private void start(String name, String type, List<Integer> shape) throws IOException {
        flush();
        var entry = new ZipEntry(name + ".npy");
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        String sizes = shape.stream().map(size -> size + ", ").collect(Collectors.joining());
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + sizes + "), }";
        int before = NpyArray.MARK.length() + 2 * Short.BYTES;
        header += " ".repeat(Math.floorMod(-(before + header.length() + 1), HEADER_ALIGNMENT)) + "\n";
        buffer.put(NpyArray.MARK.getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) 1)
                .putShort((short) header.length())
                .put(header.getBytes(StandardCharsets.ISO_8859_1));
    }

    private ByteBuffer room() throws IOException {
        if (buffer.remaining() < Long.BYTES) {
            flush();
        }
        return buffer;
    }

    private void flush() throws IOException {
        if (buffer.position() > 0) {
            zip.write(buffer.array(), 0, buffer.position());
            buffer.clear();
        }
    }
}
