package org.perimor.openblas.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.perimor.core.linalg.internal.Tile;

/**
 * Native memory for one operand of a product. Native code cannot read the Java heap, so entries must be copied across.
 * A copy into memory that is used again and again stays in the cache, where a fresh one would fault in every page.
 */
final class Staging {
    private static final int LEAST_CAPACITY = 1024;

    private DoubleBuffer buffer = allocate(LEAST_CAPACITY);

    /** Returns room for a tile, with columns that follow each other without a gap. */
    DoubleBuffer roomFor(Tile tile) {
        int size = tile.rows() * tile.columns();
        if (size > buffer.capacity()) {
            buffer = allocate(Math.max(size, buffer.capacity() + buffer.capacity() / 2));
        }
        return buffer;
    }

    DoubleBuffer copyOf(Tile tile) {
        roomFor(tile);
        int step = columnsAtOnce(tile);
        for (int j = 0; j < tile.columns(); j += step) {
            buffer.put(j * tile.rows(), tile.matrix().data(), tile.start(j), step * tile.rows());
        }
        return buffer;
    }

    void copyTo(Tile tile) {
        int step = columnsAtOnce(tile);
        for (int j = 0; j < tile.columns(); j += step) {
            buffer.get(j * tile.rows(), tile.matrix().data(), tile.start(j), step * tile.rows());
        }
    }

    private static int columnsAtOnce(Tile tile) {
        return tile.rows() == tile.matrix().rows() ? tile.columns() : 1;
    }

    private static DoubleBuffer allocate(int size) {
        return ByteBuffer.allocateDirect(size * Double.BYTES)
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer();
    }
}
