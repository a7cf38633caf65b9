package org.perimor.io.internal.matlab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.perimor.core.Progress;
import org.perimor.io.internal.Limits;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Source;

/** MFL's reader, which trusts a file, made to check sizes and nesting before it allocates. */
final class BoundedMat5Reader extends Mat5Reader {
    /** The least that an item of a cell array or a struct takes in a file. */
    private static final int ITEM_BYTES = 8;

    /** About what MFL needs for an array beside its data. */
    private static final int OBJECT_BYTES = 200;

    private final Ledger ledger;

    /** What the readers of one file have used up between them. */
    private static final class Ledger implements BufferAllocator {
        private final double mostStored;
        private final Progress progress;
        private double stored;
        private double memory;
        private int depth;

        Ledger(long fileBytes, Progress progress) {
            this.mostStored = (double) fileBytes * Limits.MOST_INFLATION;
            this.progress = progress;
        }

        void charge(double storedBytes, double memoryBytes) {
            progress.checkCancelled();
            Limits.requireStored(storedBytes, mostStored - stored);
            stored += storedBytes;
            memory += memoryBytes;
            Limits.requireMemory(memory);
        }

        @Override
        public ByteBuffer allocate(int bytes) {
            charge(bytes, bytes);
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }

    BoundedMat5Reader(Source source, long fileBytes, Progress progress) {
        this(source, new Ledger(fileBytes, progress));
    }

    private BoundedMat5Reader(Source source, Ledger ledger) {
        super(source);
        this.ledger = ledger;
        bufferAllocator = ledger;
    }

    @Override
    protected Mat5Reader createChildReader(Source inflated) {
        var child = new BoundedMat5Reader(inflated, ledger);
        child.filter = filter;
        child.mcos = mcos;
        return child;
    }

    @Override
    protected Array readNestedArray() throws IOException {
        Limits.requireNesting(++ledger.depth);
        Array array = super.readNestedArray();
        ledger.depth--;
        return array;
    }

    @Override
    protected Array readCell(EntryHeader header) throws IOException {
        chargeItems(header, 1);
        return super.readCell(header);
    }

    @Override
    protected Array[][] readValues(EntryHeader header, int fields, String[] names) throws IOException {
        chargeItems(header, fields);
        return super.readValues(header, fields, names);
    }

    private void chargeItems(EntryHeader header, int fields) {
        double items = (double) fields
                * Limits.count(
                        Arrays.stream(header.getDimensions()).asLongStream().toArray());
        ledger.charge(items * ITEM_BYTES, items * OBJECT_BYTES);
    }
}
