package org.perimor.io.internal;

import java.nio.ByteBuffer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Numbers of one type, packed in bytes. */
public record BinaryNumbers(ByteBuffer bytes, NumberType type) implements IntToDoubleFunction {
    /** How a number is stored. */
    public enum NumberType {
        INT8(1),
        UINT8(1),
        INT16(2),
        UINT16(2),
        INT32(4),
        UINT32(4),
        INT64(8),
        UINT64(8),
        SINGLE(4),
        DOUBLE(8);

        private final int size;

        NumberType(int size) {
            this.size = size;
        }

        /** Returns the bytes that one number takes. */
        public int size() {
            return size;
        }
    }

    public int count() {
        return bytes.limit() / type.size;
    }

    @Override
    public double applyAsDouble(int index) {
        int at = index * type.size;
        return switch (type) {
            case INT8 -> bytes.get(at);
            case UINT8 -> Byte.toUnsignedInt(bytes.get(at));
            case INT16 -> bytes.getShort(at);
            case UINT16 -> bytes.getChar(at);
            case INT32 -> bytes.getInt(at);
            case UINT32 -> (double) Integer.toUnsignedLong(bytes.getInt(at));
            case INT64 -> (double) bytes.getLong(at);
            case UINT64 -> (double) bytes.getLong(at) + (bytes.getLong(at) < 0 ? 0x1p64 : 0);
            case SINGLE -> bytes.getFloat(at);
            case DOUBLE -> bytes.getDouble(at);
        };
    }

    /** Returns a whole number with all of its 64 bits, which a double would round. */
    public long whole(int index) {
        return type == NumberType.INT64 || type == NumberType.UINT64
                ? bytes.getLong(index * type.size)
                : (long) applyAsDouble(index);
    }

    public double[] toArray() {
        Limits.requireNumbers(count());
        return IntStream.range(0, count()).mapToDouble(this).toArray();
    }
}
