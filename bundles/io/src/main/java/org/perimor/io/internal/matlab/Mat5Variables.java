package org.perimor.io.internal.matlab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.function.Supplier;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Progress;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.SparseEntries;
import org.perimor.io.internal.variables.Value;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.ObjectStruct;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Reads the variables of a MAT file of version 5 to 7, through MFL. */
final class Mat5Variables {
    private static final int HEADER_BYTES = 128;
    private static final int TAG_BYTES = 8;

    private Mat5Variables() {}

    static Value.Struct read(Path path, Progress progress) throws IOException {
        requireWhole(path);
        var variables = new LinkedHashMap<String, Supplier<Value>>();
        try (Source source = Sources.openStreamingFile(path.toFile())) {
            MatFile file = new BoundedMat5Reader(source, Files.size(path), progress).readMat();
            for (MatFile.Entry entry : file.getEntries()) {
                variables.put(entry.getName(), () -> value(entry.getValue()));
            }
        }
        return new Value.Struct(variables);
    }

    /** Refuses a file that ends within a variable, where MFL would return the variables before it. */
    private static void requireWhole(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            ByteBuffer tag = ByteBuffer.allocate(TAG_BYTES);
            file.read(tag, HEADER_BYTES - TAG_BYTES);
            tag.order(tag.get(TAG_BYTES - 1) == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            long position = HEADER_BYTES;
            while (position < file.size()) {
                file.read(tag.clear(), position);
                position += TAG_BYTES + Integer.toUnsignedLong(tag.getInt(4));
            }
            if (position > file.size()) {
                throw FileFaults.damaged("it is cut short");
            }
        }
    }

    private static Value value(@Nullable Array array) {
        if (array instanceof Matrix matrix) {
            if (matrix.isComplex()) {
                return new Value.Complex();
            }
            return matrix instanceof Sparse sparse
                    ? new Value.Single(sparse(sparse))
                    : new Value.Numbers(Value.shape(matrix.getDimensions()), matrix::getDouble);
        }
        if (array instanceof Char text) {
            return text.getNumRows() <= 1
                    ? new Value.Text(
                            text.getNumElements() == 0
                                    ? ""
                                    : text.asCharSequence().toString())
                    : Value.Cells.row(
                            text.getNumRows(),
                            row -> new Value.Text(text.getRow(row).stripTrailing()));
        }
        if (array instanceof Cell cell) {
            return Value.Cells.of(Value.shape(cell.getDimensions()), index -> value(cell.get(index)));
        }
        if (array instanceof Struct struct) {
            return struct.getNumElements() == 1
                    ? struct(struct, 0)
                    : Value.Cells.of(Value.shape(struct.getDimensions()), index -> struct(struct, index));
        }
        return new Value.Other("an object or a function");
    }

    private static Value struct(Struct struct, int index) {
        var fields = new LinkedHashMap<String, Supplier<Value>>();
        for (String name : struct.getFieldNames()) {
            fields.put(name, () -> value(struct.get(name, index)));
        }
        var plain = new Value.Struct(fields);
        return struct instanceof ObjectStruct object ? ControlObjects.unwrap(object.getClassName(), plain) : plain;
    }

    private static DMatrixSparseCSC sparse(Sparse sparse) {
        var entries = new SparseEntries(sparse.getNumRows(), sparse.getNumCols());
        sparse.forEach((row, column, real, imaginary) -> entries.add(row, column, real));
        return entries.matrix();
    }
}
