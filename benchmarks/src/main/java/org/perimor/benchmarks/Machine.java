package org.perimor.benchmarks;

import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import org.perimor.core.linalg.Engine;
import org.perimor.core.linalg.internal.Matrix;

/** The hardware, and the one OpenBLAS that both Perimor and SLICOT use. */
final class Machine {
    private static final int PRODUCT_SIZE = 1000;

    private Machine() {}

    static String description() {
        return String.format(
                Locale.ROOT,
                "%s, %d cores; %s; Java %s; OpenBLAS with its %s kernels.",
                field(Path.of("/proc/cpuinfo"), "model name").orElse(System.getProperty("os.arch")),
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                System.getProperty("java.version"),
                openBlas().getFunction("openblas_get_corename").invokeString(new Object[0], false));
    }

    /** Returns the library that Perimor has loaded. From here on, its routines also serve all that is loaded later. */
    static NativeLibrary openBlas() {
        if (!Engine.backend().equals("openblas")) {
            throw new BenchmarkException("The benchmarks need the OpenBLAS back end.");
        }
        NativeLibrary library = NativeLibrary.getInstance("libopenblas.so.0");
        library.getFunction("openblas_set_num_threads").invokeVoid(new Object[] {1});
        return library;
    }

    /** Returns the floating-point operations a second of one thread's bare matrix product. */
    static double productRate() {
        int n = PRODUCT_SIZE;
        Matrix a = Family.RANDOM.factor(n, new Random(1));
        try (var left = Fortran.copyOf(List.of(a));
                var product = Fortran.copyOf(List.of(a))) {
            var dgemm = new Fortran(openBlas(), "dgemm");
            Timed<Boolean> timed = Timed.best(() -> {
                dgemm.call('N', 'N', n, n, n, 1.0, left, n, left, n, 0.0, product, n);
                return true;
            });
            return 2 * Math.pow(n, 3) / timed.seconds();
        }
    }

    /** Returns what follows the colon in the first line of a file of the kernel's that starts with the name. */
    static Optional<String> field(Path file, String name) {
        try {
            return Files.readAllLines(file).stream()
                    .filter(line -> line.startsWith(name))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst();
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
