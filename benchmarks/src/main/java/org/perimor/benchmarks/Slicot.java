package org.perimor.benchmarks;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.internal.Step;

/** SLICOT's routines, on Perimor's own OpenBLAS. The times leave out the copies between Java and native memory. */
final class Slicot {
    /** Columns of work space beyond the least, so that LAPACK can use its blocked algorithms. */
    private static final int BLOCK = 128;

    private final NativeLibrary library;

    Slicot() {
        NativeLibrary blas = Machine.openBlas();
        try {
            library = NativeLibrary.getInstance("libslicot.so.0");
        } catch (UnsatisfiedLinkError e) {
            throw new BenchmarkException("SLICOT is missing. On Debian, install the package libslicot0.");
        }
        if (!NativeLibrary.getProcess().getFunction("dgemm_").equals(blas.getFunction("dgemm_"))) {
            throw new BenchmarkException("SLICOT would not run on the same BLAS as Perimor.");
        }
    }

    /**
     * Computes the periodic Schur form with its bases. Gives the moduli, largest first, unless it does not converge.
     */
    Timed<Optional<double[]>> periodicSchur(List<Matrix> factors) {
        int n = factors.get(0).rows();
        int period = factors.size();
        var reversed = new ArrayList<>(factors);
        Collections.reverse(reversed);
        var real = new double[n];
        var imaginary = new double[n];
        var weights = new double[n * period];
        var work = new double[BLOCK * n + period];
        var info = new int[1];
        try (Memory a = Fortran.copyOf(reversed);
                Memory z = Fortran.copyOf(reversed)) {
            double seconds = Timed.secondsOf(() -> call("mb03vd", n, period, 1, n, a, n, n, weights, n, work, info));
            double[] reflectors = a.getDoubleArray(0, n * n * period);
            z.write(0, reflectors, 0, reflectors.length);
            seconds += Timed.secondsOf(() -> {
                call("mb03vy", n, period, 1, n, z, n, n, weights, n, work, work.length, info);
                call(
                        "mb03wd",
                        'S',
                        'V',
                        n,
                        period,
                        1,
                        n,
                        1,
                        n,
                        a,
                        n,
                        n,
                        z,
                        n,
                        n,
                        real,
                        imaginary,
                        work,
                        work.length,
                        info);
            });
            double[] moduli = IntStream.range(0, n)
                    .mapToDouble(i -> -Math.hypot(real[i], imaginary[i]))
                    .sorted()
                    .map(Math::abs)
                    .toArray();
            return new Timed<>(info[0] == 0 ? Optional.of(moduli) : Optional.empty(), seconds);
        }
    }

    /** Reduces a stable time-invariant system by the square-root method, and gives its Hankel singular values. */
    Timed<double[]> balancedTruncation(Step system, boolean continuous, int order) {
        int n = system.order();
        int m = system.inputs();
        int p = system.outputs();
        int length = n * (3 * n + Math.max(n, Math.max(m, p)) + BLOCK);
        var values = new double[n];
        var info = new int[1];
        try (Memory a = Fortran.copyOf(List.of(system.a()));
                Memory b = Fortran.copyOf(List.of(system.b()));
                Memory c = Fortran.copyOf(List.of(system.c()));
                var work = new Memory((long) Double.BYTES * length)) {
            work.clear();
            char domain = continuous ? 'C' : 'D';
            double seconds = Timed.secondsOf(() -> call(
                    "ab09ad",
                    domain,
                    'B',
                    'S',
                    'F',
                    n,
                    m,
                    p,
                    order,
                    a,
                    n,
                    b,
                    n,
                    c,
                    p,
                    values,
                    0.0,
                    new int[n],
                    work,
                    length,
                    new int[1],
                    info));
            if (info[0] != 0) {
                throw new BenchmarkException("AB09AD failed with INFO = " + info[0] + ".");
            }
            return new Timed<>(values, seconds);
        }
    }

    private void call(String routine, Object... arguments) {
        new Fortran(library, routine).call(arguments);
    }
}
