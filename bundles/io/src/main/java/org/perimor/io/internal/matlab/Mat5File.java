package org.perimor.io.internal.matlab;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.LinkedHashMap;
import java.util.function.Supplier;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.perimor.core.Progress;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Lazy;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.variables.Value;

/** A MAT file of version 5 to 7. A variable is loaded and inflated only when it is asked for. */
final class Mat5File {
    private static final int SUBSYSTEM_OFFSET_AT = 116;

    /** Enough for the flags, the dimensions and the name of an array. */
    private static final int NAMING_BYTES = 1024;

    /** Octave overstates the length of short text arrays by up to this. */
    private static final int OVERSTATEMENT = 8;

    private final FileChannel file;
    private final ByteOrder order;
    private final long subsystemPosition;
    private final Progress progress;
    private final ObjectStore objects = new ObjectStore(new Lazy<>(this::objectData));

    Mat5File(FileChannel file, ByteBuffer header, Progress progress) {
        this.file = file;
        this.progress = progress;
        order = header.get(MatFormat.HEADER_BYTES - 1) == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        subsystemPosition = header.order(order).getLong(SUBSYSTEM_OFFSET_AT);
    }

    Value.Struct variables() throws IOException {
        var variables = new LinkedHashMap<String, Supplier<Value>>();
        long next = MatFormat.HEADER_BYTES;
        while (next < file.size()) {
            progress.checkCancelled();
            long position = next;
            next += Mat5Codes.TAG_BYTES + tag(position).length();
            if (next > file.size()) {
                throw FileFaults.damaged("it is cut short");
            }
            String name = position == subsystemPosition
                    ? ""
                    : array(position, NAMING_BYTES).name();
            if (!name.isEmpty()) {
                variables.put(
                        name, new Lazy<>(() -> array(position, Long.MAX_VALUE).value()));
            }
        }
        return new Value.Struct(variables);
    }

    private record Tag(int type, long length) {}

    private Tag tag(long position) throws IOException {
        return tag(Channels.newInputStream(file.position(position)));
    }

    private Tag tag(InputStream in) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(Mat5Codes.TAG_BYTES)).order(order);
        int type = bytes.getInt();
        return new Tag(type, Mat5Array.trueLength(type, Integer.toUnsignedLong(bytes.getInt())));
    }

    /** Loads the array at a position, or its first bytes. */
    private Mat5Array array(long position, long mostBytes) throws IOException {
        InputStream stored = Channels.newInputStream(file.position(position));
        Tag tag = tag(stored);
        if (tag.type() != Mat5Codes.COMPRESSED) {
            return array(tag, stored, mostBytes);
        }
        var inflater = new Inflater();
        try {
            var inflated = new InflaterInputStream(stored, inflater, (int) Math.min(mostBytes, 1 << 16));
            Tag inner = tag(inflated);
            Limits.requireStored((double) inner.length(), (double) tag.length() * Limits.MOST_INFLATION);
            Mat5Array array = array(inner, inflated, mostBytes);
            // Only the end of the stream has the checksum.
            if (inner.length() <= mostBytes && inflated.skip(2 * OVERSTATEMENT) > OVERSTATEMENT) {
                throw FileFaults.damaged("a variable is longer than it states");
            }
            return array;
        } catch (ZipException e) {
            throw FileFaults.damaged("a compressed variable fails its check").causedBy(e);
        } finally {
            inflater.end();
        }
    }

    private Mat5Array array(Tag tag, InputStream content, long mostBytes) throws IOException {
        if (tag.type() != Mat5Codes.MATRIX) {
            throw Mat5Array.outOfStep();
        }
        long length = Math.min(tag.length(), mostBytes);
        Limits.requireMemory((double) length);
        var bytes = new byte[Limits.count(length)];
        int filled = 0;
        for (int read = 1; read > 0; filled += read) {
            progress.checkCancelled();
            read = content.readNBytes(bytes, filled, Math.min(bytes.length - filled, 1 << 20));
        }
        if (length > filled + OVERSTATEMENT) {
            throw Mat5Array.outOfStep();
        }
        return new Mat5Array(ByteBuffer.wrap(bytes).order(order), objects);
    }

    /** The subsystem is an array of bytes that hold a short header and a struct, whose field MCOS has the objects. */
    private Value objectData() throws IOException {
        if (subsystemPosition < MatFormat.HEADER_BYTES || subsystemPosition >= file.size()) {
            throw FileFaults.damaged("the content of its objects is missing");
        }
        ByteBuffer bytes = array(subsystemPosition, Long.MAX_VALUE).next().bytes();
        int start = 2 * Mat5Codes.TAG_BYTES;
        Value wrapper = new Mat5Array(bytes.slice(start, bytes.limit() - start).order(order), objects).value();
        return ((Value.Struct) wrapper).field("MCOS").orElseThrow();
    }
}
