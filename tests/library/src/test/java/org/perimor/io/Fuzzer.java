package org.perimor.io;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.perimor.core.RefusalException;
import org.perimor.io.internal.FileNames;

/**
 * Reads cut, altered and oversized copies of a file of each format, and fails on anything but a model or a refusal
 * within seconds. Its arguments are a scratch folder, a seed, the copies to make of each file, and any more files.
 */
final class Fuzzer {
    private static final int MOST_SECONDS = 10;
    private static final int[] SIZES = {-1, 0, 1, 255, 65_535, 46_341, 1_000_001, 1 << 24, 1 << 28, Integer.MAX_VALUE};
    private static final List<String> SAMPLES = List.of(
            "octave-v6.mat",
            "octave-v7.mat",
            "octave-text.mat",
            "octave-ss.txt",
            "struct-v7.3.mat",
            "numbered.npz",
            "steps-last.npz",
            "octave-v4.mat",
            "dslin.mat",
            "suitesparse.mat",
            "octave-tf.mat",
            "octave-tf.txt",
            "octave-zpk.txt",
            "num-den.mat",
            "zpk.npz",
            "zpk-object.mat",
            "zpk-v7.3.mat",
            "mat-folder",
            "npy-folder",
            "sparse-folder");

    private final Random random;
    private final ExecutorService reader = Executors.newSingleThreadExecutor(task -> {
        var thread = new Thread(task);
        thread.setDaemon(true);
        return thread;
    });
    private int models;
    private int refusals;

    private Fuzzer(long seed) {
        random = new Random(seed);
    }

    public static void main(String[] arguments) throws Exception {
        var fuzzer = new Fuzzer(Long.parseLong(arguments[1]));
        for (Path model : originals(Path.of(arguments[0]), List.of(arguments).subList(3, arguments.length))) {
            for (int copy = 0; copy < Integer.parseInt(arguments[2]); copy++) {
                fuzzer.tryOne(model);
            }
        }
        System.out.println(fuzzer.models + " models, " + fuzzer.refusals + " refusals");
    }

    private static List<Path> originals(Path folder, List<String> more) throws IOException {
        var models = new ArrayList<Path>();
        for (String ending : Samples.WRITTEN) {
            models.add(folder.resolve("written." + ending));
            Samples.FILES.write(Samples.decorated(), folder.resolve("written." + ending));
        }
        for (Path file : Stream.concat(
                        SAMPLES.stream().map(Samples::resource), more.stream().map(Path::of))
                .toList()) {
            models.add(Samples.copy(file, folder.resolve("copy-" + file.getFileName())));
        }
        models.add(Files.writeString(folder.resolve("new.lin"), LinFilesTest.openFast(1, 1)));
        models.add(Files.writeString(folder.resolve("old.lin"), LinFilesTest.fast6()));
        Path collection = Files.createDirectory(folder.resolve("collection"));
        for (String name : List.of("rail.mtx", "rail_B.mtx", "rail_E.mtx")) {
            Files.writeString(
                    collection.resolve(name), "%%MatrixMarket matrix coordinate real general\n1 1 1\n1 1 -2.5\n");
        }
        models.add(collection);
        models.add(Files.writeString(
                folder.resolve("log.txt"),
                "# log\ndate,time,wind,note\n,(s),(m/s),\n2024-01-01,0,1.5,calm\n2024-01-02,1,2.5,\n"));
        models.add(Files.writeString(folder.resolve("values.tsv"), "1\t2\t3\n0.5\t0.25\t1\n0.125\n"));
        return models;
    }

    private void tryOne(Path model) throws IOException, InterruptedException {
        List<Path> files = Files.isDirectory(model) ? FileNames.filesIn(model) : List.of(model);
        Path file = files.get(random.nextInt(files.size()));
        byte[] original = Files.readAllBytes(file);
        Files.write(
                file,
                file.toString().endsWith(".npz") && random.nextBoolean() ? withinArchive(original) : damaged(original));
        try {
            reader.submit(() -> read(model)).get(MOST_SECONDS, TimeUnit.SECONDS);
            models++;
        } catch (ExecutionException | TimeoutException e) {
            if (!(e.getCause() instanceof RefusalException refusal)
                    || !String.valueOf(refusal.getMessage()).contains(model.toString())) {
                throw new AssertionError("Neither a model nor a refusal that names the file: " + file, e);
            }
            refusals++;
        }
        Files.write(file, original);
    }

    private static Object read(Path path) {
        return switch (FileNames.name(path)) {
            case "log.txt" -> Tables.readColumns(path);
            case "values.tsv" -> Tables.readTruncatedValues(path);
            default -> Samples.FILES.read(path);
        };
    }

    /** Damages the arrays and packs them anew, which gets past the checksums. */
    private byte[] withinArchive(byte[] archive) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var in = new ZipInputStream(new ByteArrayInputStream(archive));
                var out = new ZipOutputStream(packed)) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(random.nextInt(6) == 0 ? damaged(in.readAllBytes()) : in.readAllBytes());
            }
        }
        return packed.toByteArray();
    }

    private byte[] damaged(byte[] original) {
        byte[] bytes = original.clone();
        for (int faults = 1 + random.nextInt(3); faults > 0 && bytes.length >= Integer.BYTES; faults--) {
            int at = random.nextInt(bytes.length);
            int size = SIZES[random.nextInt(SIZES.length)];
            switch (random.nextInt(8)) {
                case 0 -> bytes = Arrays.copyOf(bytes, at);
                case 1 -> bytes[at] = (byte) random.nextInt(256);
                case 2 -> bytes[at] = (byte) (bytes[at] ^ (1 << random.nextInt(8)));
                case 3, 4 ->
                    ByteBuffer.wrap(bytes)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .putInt(Math.min(at, bytes.length - 4) & ~3, size);
                case 5 ->
                    bytes = edited(
                            bytes,
                            at,
                            rest -> rest.substring(0, Math.min(rest.length(), 1 + random.nextInt(40)))
                                            .repeat(2000)
                                    + rest);
                default -> bytes = edited(bytes, at, rest -> rest.replaceFirst("\\d+", Integer.toString(size)));
            }
        }
        return bytes;
    }

    private static byte[] edited(byte[] bytes, int from, UnaryOperator<String> edit) {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        return (text.substring(0, from) + edit.apply(text.substring(from))).getBytes(StandardCharsets.ISO_8859_1);
    }
}
