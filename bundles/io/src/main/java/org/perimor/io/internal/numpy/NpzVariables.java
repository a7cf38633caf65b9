package org.perimor.io.internal.numpy;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.perimor.io.internal.FileFaults;
import org.perimor.io.internal.Lazy;
import org.perimor.io.internal.Limits;
import org.perimor.io.internal.variables.Value;

/** The arrays of an archive. Those called X_data, X_indices, X_indptr and X_shape make the sparse matrix X. */
final class NpzVariables {
    private static final String ENDING = ".npy";
    private static final List<String> SPARSE_PARTS = List.of("_data", "_indices", "_indptr", "_shape");

    private NpzVariables() {}

    static Value.Struct of(ZipFile zip, long fileBytes) {
        var arrays = new LinkedHashMap<String, Supplier<Value>>();
        zip.stream()
                .filter(entry -> entry.getName().endsWith(ENDING))
                .forEach(entry -> arrays.put(
                        without(ENDING, entry.getName()),
                        new Lazy<>(() -> NpyArray.parse(content(zip, entry, fileBytes)))));
        for (String array : List.copyOf(arrays.keySet())) {
            String name = without("_indptr", array);
            if (!name.equals(array) && SPARSE_PARTS.stream().allMatch(part -> arrays.containsKey(name + part))) {
                var parts = new HashMap<String, Supplier<Value>>();
                Stream.concat(SPARSE_PARTS.stream(), Stream.of("_format"))
                        .filter(part -> arrays.containsKey(name + part))
                        .forEach(part -> parts.put(part.substring(1), arrays.remove(name + part)));
                arrays.put(name, () -> SparseArrays.matrix(name + "_", new Value.Struct(parts)));
            }
        }
        return new Value.Struct(arrays);
    }

    private static String without(String ending, String name) {
        return name.endsWith(ending) ? name.substring(0, name.length() - ending.length()) : name;
    }

    private static byte[] content(ZipFile zip, ZipEntry entry, long fileBytes) throws IOException {
        double packed = (double) Math.min(entry.getCompressedSize(), fileBytes);
        Limits.requireStored((double) entry.getSize(), packed * Limits.MOST_INFLATION);
        Limits.requireMemory((double) entry.getSize());
        var bytes = new byte[Limits.count(entry.getSize())];
        try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            if (in.readNBytes(bytes, 0, bytes.length) < bytes.length
                    || in.getChecksum().getValue() != entry.getCrc()) {
                throw FileFaults.damaged(FileFaults.excerpt(entry.getName()) + " fails its check");
            }
        }
        return bytes;
    }
}
