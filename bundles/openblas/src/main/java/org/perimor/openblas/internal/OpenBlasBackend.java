package org.perimor.openblas.internal;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgecon;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgees;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeev;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgehrd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeqp3;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeqrf;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesdd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesvd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgetrf;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgetrs;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dlange;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dorghr;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dorgqr;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dsyevd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_set_nancheck;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;
import static org.bytedeco.openblas.presets.openblas_nolapack.blas_set_num_threads;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.bytedeco.javacpp.Pointer;
import org.perimor.core.linalg.internal.Backend;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Failures;
import org.perimor.core.linalg.internal.Hessenberg;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.PivotedTriangle;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.linalg.internal.SymmetricEigen;
import org.perimor.core.linalg.internal.Tile;
import org.perimor.core.linalg.internal.Triangular;

/** BLAS and LAPACK from OpenBLAS. It runs on one thread a call, since the core shares out the work itself. */
public final class OpenBlasBackend implements Backend {
    private static final int LAYOUT = LAPACK_COL_MAJOR;
    private static final byte NONE = 'N';
    private static final byte UPPER = 'U';
    private static final byte ONE_NORM = '1';

    /** The most terms of each inner product that one call sums, so that its operands stay in the cache. */
    private static final int DEEPEST_SLICE = 256;

    /** Just under the largest block that glibc can be brought to recycle. */
    private static final long RECYCLED_BYTES = 31L << 20;

    private static final ThreadLocal<Operands> OPERANDS =
            ThreadLocal.withInitial(() -> new Operands(new Staging(), new Staging(), new Staging()));

    private record Operands(Staging left, Staging right, Staging product) {}

    /** Loads the native libraries, and fails if they cannot be loaded. */
    public OpenBlasBackend() {
        LAPACKE_set_nancheck(0);
        blas_set_num_threads(1);
        // Once glibc has freed a block this large, it keeps the copies and work space of one LAPACK call for the next.
        // Otherwise it hands them back to the system, and the page faults cost as much as the arithmetic.
        Pointer.free(Pointer.malloc(RECYCLED_BYTES));
    }

    @Override
    public String name() {
        return "openblas";
    }

    @Override
    public void multiply(Tile a, boolean transposeA, Tile b, boolean transposeB, Tile product) {
        Operands staging = OPERANDS.get();
        DoubleBuffer sum = staging.product().roomFor(product);
        int slices = Tile.shares(transposeA ? a.rows() : a.columns(), DEEPEST_SLICE);
        for (int slice = 0; slice < slices; slice++) {
            Tile left = a.share(transposeA, slice, slices);
            Tile right = b.share(!transposeB, slice, slices);
            cblas_dgemm(
                    CblasColMajor,
                    op(transposeA),
                    op(transposeB),
                    product.rows(),
                    product.columns(),
                    transposeA ? left.rows() : left.columns(),
                    1,
                    staging.left().copyOf(left),
                    left.rows(),
                    staging.right().copyOf(right),
                    right.rows(),
                    slice == 0 ? 0 : 1,
                    sum,
                    product.rows());
        }
        staging.product().copyTo(product);
    }

    @Override
    public Qr qr(Matrix a, boolean full) {
        int m = a.rows();
        var weights = new double[Math.min(m, a.columns())];
        Matrix packed = reflected(a, weights);
        int inner = full ? m : weights.length;
        Matrix q = Matrix.wrap(m, inner, Arrays.copyOf(packed.data(), m * inner));
        check(LAPACKE_dorgqr(LAYOUT, m, inner, weights.length, q.data(), m, weights), "QR decomposition");
        return new Qr(q, Triangular.upperPart(packed, inner, 0));
    }

    @Override
    public Matrix triangle(Matrix a) {
        var weights = new double[Math.min(a.rows(), a.columns())];
        return Triangular.upperPart(reflected(a, weights), weights.length, 0);
    }

    private static Matrix reflected(Matrix a, double[] weights) {
        Matrix packed = a.copy();
        check(LAPACKE_dgeqrf(LAYOUT, a.rows(), a.columns(), packed.data(), a.rows(), weights), "QR decomposition");
        return packed;
    }

    @Override
    public PivotedTriangle pivotedTriangle(Matrix a) {
        int m = a.rows();
        Matrix packed = a.copy();
        var weights = new double[Math.min(m, a.columns())];
        var pivots = new int[a.columns()];
        check(LAPACKE_dgeqp3(LAYOUT, m, a.columns(), packed.data(), m, pivots, weights), "QR decomposition");
        Arrays.setAll(pivots, j -> pivots[j] - 1);
        return new PivotedTriangle(Triangular.upperPart(packed, weights.length, 0), pivots);
    }

    @Override
    public Svd svd(Matrix a, boolean full) {
        var values = new double[Math.min(a.rows(), a.columns())];
        Matrix u = Matrix.zeros(a.rows(), full ? a.rows() : values.length);
        Matrix vTransposed = Matrix.zeros(full ? a.columns() : values.length, a.columns());
        decompose(a, (byte) (full ? 'A' : 'S'), values, u, vTransposed);
        return new Svd(u, values, vTransposed.transposed());
    }

    @Override
    public double[] singularValues(Matrix a) {
        var values = new double[Math.min(a.rows(), a.columns())];
        decompose(a, NONE, values, Matrix.zeros(1, 1), Matrix.zeros(1, 1));
        return values;
    }

    /** Tries divide and conquer, and the slower QR iteration in the rare case that it fails. */
    private static void decompose(Matrix a, byte job, double[] values, Matrix left, Matrix right) {
        int m = a.rows();
        int n = a.columns();
        double[] u = left.data();
        double[] vt = right.data();
        int ldu = left.rows();
        int ldvt = right.rows();
        if (LAPACKE_dgesdd(LAYOUT, job, m, n, a.data().clone(), m, values, u, ldu, vt, ldvt) != 0) {
            var rest = new double[values.length];
            check(
                    LAPACKE_dgesvd(LAYOUT, job, job, m, n, a.data().clone(), m, values, u, ldu, vt, ldvt, rest),
                    "singular value decomposition");
        }
    }

    @Override
    public SymmetricEigen symmetricEigen(Matrix a) {
        int n = a.rows();
        Matrix vectors = a.copy();
        var values = new double[n];
        check(LAPACKE_dsyevd(LAYOUT, (byte) 'V', UPPER, n, vectors.data(), n, values), "eigenvalue iteration");
        return new SymmetricEigen(values, vectors);
    }

    @Override
    public Hessenberg hessenberg(Matrix a) {
        int n = a.rows();
        Matrix packed = a.copy();
        var weights = new double[n];
        check(LAPACKE_dgehrd(LAYOUT, n, 1, n, packed.data(), n, weights), "Hessenberg reduction");
        Matrix h = Triangular.upperPart(packed, n, 1);
        check(LAPACKE_dorghr(LAYOUT, n, 1, n, packed.data(), n, weights), "Hessenberg reduction");
        return new Hessenberg(packed, h);
    }

    @Override
    public Optional<Hessenberg> schur(Matrix a) {
        int n = a.rows();
        Matrix t = a.copy();
        Matrix z = Matrix.zeros(n, n);
        int info = LAPACKE_dgees(
                LAYOUT, (byte) 'V', NONE, null, n, t.data(), n, new int[1], new double[n], new double[n], z.data(), n);
        return info == 0 ? Optional.of(new Hessenberg(z, t)) : Optional.empty();
    }

    @Override
    public Eigenvalues eigenvalues(Matrix a) {
        int n = a.rows();
        var real = new double[n];
        var imaginary = new double[n];
        var unused = new double[1];
        check(
                LAPACKE_dgeev(LAYOUT, NONE, NONE, n, a.data().clone(), n, real, imaginary, unused, 1, unused, 1),
                "eigenvalue iteration");
        return new Eigenvalues(real, imaginary);
    }

    @Override
    public Lu lu(Matrix a) {
        int n = a.rows();
        double[] packed = a.data().clone();
        var pivots = new int[n];
        double norm = LAPACKE_dlange(LAYOUT, ONE_NORM, n, n, packed, n);
        boolean singular = LAPACKE_dgetrf(LAYOUT, n, n, packed, n, pivots) != 0;
        return new Elimination(packed, pivots, norm, singular);
    }

    @Override
    public Optional<Matrix> cholesky(Matrix a) {
        int n = a.rows();
        Matrix r = Triangular.upperPart(a, n, 0);
        return LAPACKE_dpotrf(LAYOUT, UPPER, n, r.data(), n) == 0 ? Optional.of(r) : Optional.empty();
    }

    @Override
    public Matrix solveTriangular(Matrix r, boolean transpose, Matrix b) {
        int n = r.rows();
        Matrix x = b.copy();
        int op = op(transpose);
        cblas_dtrsm(
                CblasColMajor, CblasLeft, CblasUpper, op, CblasNonUnit, n, b.columns(), 1, r.data(), n, x.data(), n);
        return x;
    }

    private record Elimination(double[] packed, int[] pivots, double norm, boolean singular) implements Lu {
        @Override
        public Matrix solve(Matrix b) {
            return solve(NONE, b);
        }

        private Matrix solve(byte op, Matrix b) {
            int n = pivots.length;
            if (b.rows() != n) {
                throw new IllegalArgumentException("Sizes do not fit: " + n + " and " + b.rows());
            }
            Matrix x = b.copy();
            if (!x.isEmpty()) {
                check(LAPACKE_dgetrs(LAYOUT, op, n, b.columns(), packed, n, pivots, x.data(), n), "linear solve");
            }
            return x;
        }

        @Override
        public Matrix solveTransposed(Matrix b) {
            return solve((byte) 'T', b);
        }

        @Override
        public double reciprocalCondition() {
            int n = pivots.length;
            var estimate = new double[1];
            return singular || LAPACKE_dgecon(LAYOUT, ONE_NORM, n, packed, n, norm, estimate) != 0 ? 0 : estimate[0];
        }
    }

    private static int op(boolean transpose) {
        return transpose ? CblasTrans : CblasNoTrans;
    }

    private static void check(int info, String decomposition) {
        if (info > 0) {
            throw Failures.noConvergence(decomposition);
        }
        if (info < 0) {
            throw new IllegalStateException("LAPACK returned " + info + " from the " + decomposition);
        }
    }
}
