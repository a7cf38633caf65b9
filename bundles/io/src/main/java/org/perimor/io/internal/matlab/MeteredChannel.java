package org.perimor.io.internal.matlab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.perimor.core.Progress;

/** A file that can be read only so many times over, which stops a reader that damaged pointers send in circles. */
final class MeteredChannel implements SeekableByteChannel {
    private static final int MOST_PASSES = 32;
    private static final int LEAST_CHARGE = 16;

    private final SeekableByteChannel file;
    private final Progress progress;
    private long allowance;

    MeteredChannel(SeekableByteChannel file, Progress progress) throws IOException {
        this.file = file;
        this.progress = progress;
        allowance = MOST_PASSES * file.size() + (1 << 20);
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        progress.checkCancelled();
        int read = file.read(target);
        allowance -= Math.max(read, LEAST_CHARGE);
        if (allowance < 0) {
            throw new IOException("its parts refer to each other in a circle");
        }
        return read;
    }

    @Override
    public int write(ByteBuffer source) {
        throw new NonWritableChannelException();
    }

    @Override
    public long position() throws IOException {
        return file.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
        file.position(position);
        return this;
    }

    @Override
    public long size() throws IOException {
        return file.size();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return file.isOpen();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
