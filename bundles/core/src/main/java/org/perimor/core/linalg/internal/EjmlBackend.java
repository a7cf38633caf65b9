package org.perimor.core.linalg.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.HessenbergSimilarDecomposition_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The portable back end. EJML stores row after row, so it sees each of our matrices, uncopied, as its transpose. */
public final class EjmlBackend implements Backend {
    static final String NAME = "ejml";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void multiply(Tile a, boolean transposeA, Tile b, boolean transposeB, Tile product) {
        Matrix left = transposeA ? a.toMatrix().transposed() : a.toMatrix();
        Matrix right = transposeB ? b.toMatrix().transposed() : b.toMatrix();
        Matrix result = Matrix.zeros(left.rows(), right.columns());
        CommonOps_DDRM.mult(transposedView(right), transposedView(left), transposedView(result));
        result.copyInto(product.matrix(), product.firstRow(), product.firstColumn());
    }

    @Override
    public Qr qr(Matrix a, boolean full) {
        int inner = full ? a.rows() : Math.min(a.rows(), a.columns());
        var qr = new HouseholderQr(a, false);
        return new Qr(qr.q(inner), qr.r(inner));
    }

    @Override
    public Matrix triangle(Matrix a) {
        return new HouseholderQr(a, false).r(Math.min(a.rows(), a.columns()));
    }

    @Override
    public PivotedTriangle pivotedTriangle(Matrix a) {
        var qr = new HouseholderQr(a, true);
        return new PivotedTriangle(qr.r(Math.min(a.rows(), a.columns())), qr.pivots());
    }

    @Override
    public Svd svd(Matrix a, boolean full) {
        double unit = unitOf(a);
        var svd = DecompositionFactory_DDRM.svd(a.rows(), a.columns(), true, true, !full);
        require(svd.decompose(a.scaled(1 / unit).toEjml()), "singular value decomposition");
        double[] values = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
        int[] order = ascending(Arrays.stream(values).map(value -> -value).toArray());
        return new Svd(
                reordered(svd.getU(null, false), order),
                Arrays.stream(order).mapToDouble(at -> unit * values[at]).toArray(),
                reordered(svd.getV(null, false), order));
    }

    @Override
    public double[] singularValues(Matrix a) {
        return svd(a, false).values();
    }

    @Override
    public SymmetricEigen symmetricEigen(Matrix a) {
        double unit = unitOf(a);
        var eigen = DecompositionFactory_DDRM.eig(a.rows(), true, true);
        require(eigen.decompose(a.scaled(1 / unit).toEjml()), "symmetric eigenvalue decomposition");
        var values = new double[a.rows()];
        Arrays.setAll(values, at -> unit * eigen.getEigenvalue(at).real);
        int[] order = ascending(values);
        Matrix vectors = Matrix.beside(Arrays.stream(order)
                .mapToObj(at -> Matrix.copyOf(eigen.getEigenVector(at)))
                .toList());
        return new SymmetricEigen(Arrays.stream(values).sorted().toArray(), vectors);
    }

    @Override
    public Hessenberg hessenberg(Matrix a) {
        var hessenberg = new HessenbergSimilarDecomposition_DDRM(a.rows());
        require(hessenberg.decompose(a.toEjml()), "Hessenberg reduction");
        return new Hessenberg(Matrix.copyOf(hessenberg.getQ(null)), Matrix.copyOf(hessenberg.getH(null)));
    }

    @Override
    public Optional<Hessenberg> schur(Matrix a) {
        return Optional.empty();
    }

    @Override
    public Eigenvalues eigenvalues(Matrix unscaled) {
        Matrix a = Osborne.scaled(List.of(unscaled)).get(0);
        double unit = unitOf(a);
        var eigen = DecompositionFactory_DDRM.eig(a.rows(), false, false);
        require(eigen.decompose(a.scaled(1 / unit).toEjml()), "eigenvalue iteration");
        var values = new Eigenvalues(new double[a.rows()], new double[a.rows()]);
        Arrays.setAll(values.real(), at -> unit * eigen.getEigenvalue(at).real);
        Arrays.setAll(values.imaginary(), at -> unit * eigen.getEigenvalue(at).imaginary);
        return values;
    }

    @Override
    public Lu lu(Matrix a) {
        var lu = new LUDecompositionAlt_DDRM();
        lu.decompose(a.toEjml());
        Matrix packed = Matrix.copyOf(lu.getLU());
        Matrix lowerTransposed = Matrix.of(a.rows(), a.rows(), (i, j) -> i == j ? 1 : i < j ? packed.get(j, i) : 0);
        return new Elimination(lowerTransposed, Triangular.upperPart(packed, a.rows(), 0), lu.getPivot(), oneNorm(a));
    }

    @Override
    public Optional<Matrix> cholesky(Matrix a) {
        var cholesky = DecompositionFactory_DDRM.chol(true);
        return cholesky.decompose(a.toEjml())
                ? Optional.of(Matrix.copyOf(cholesky.getT(null)).transposed())
                : Optional.empty();
    }

    @Override
    public Matrix solveTriangular(Matrix r, boolean transpose, Matrix b) {
        return substitute(r, transpose, b);
    }

    private static Matrix substitute(Matrix r, boolean transpose, Matrix b) {
        int n = r.rows();
        Matrix x = Matrix.zeros(n, b.columns());
        for (int j = 0; j < b.columns(); j++) {
            Matrix column = b.columnRange(j, j + 1);
            if (transpose) {
                TriangularSolver_DDRM.solveL(r.data(), column.data(), n);
            } else {
                TriangularSolver_DDRM.solveTranL(r.data(), column.data(), n);
            }
            column.copyInto(x, 0, j);
        }
        return x;
    }

    /** Row {@code i} of {@code L U} is row {@code pivots[i]} of {@code A}. */
    private record Elimination(Matrix lowerTransposed, Matrix upper, int[] pivots, double norm) implements Lu {
        @Override
        public Matrix solve(Matrix b) {
            Matrix.requireEqual(upper.rows(), b.rows());
            Matrix permuted = Matrix.of(b.rows(), b.columns(), (i, j) -> b.get(pivots[i], j));
            return substitute(upper, false, substitute(lowerTransposed, true, permuted));
        }

        @Override
        public Matrix solveTransposed(Matrix b) {
            Matrix.requireEqual(upper.rows(), b.rows());
            Matrix permuted = substitute(lowerTransposed, false, substitute(upper, true, b));
            var place = new int[b.rows()];
            for (int i = 0; i < place.length; i++) {
                place[pivots[i]] = i;
            }
            return Matrix.of(b.rows(), b.columns(), (i, j) -> permuted.get(place[i], j));
        }

        @Override
        public double reciprocalCondition() {
            if (upper.isEmpty()) {
                return 1;
            }
            Matrix inverse = solve(Matrix.identity(upper.rows()));
            return inverse.isFinite() ? 1 / (norm * oneNorm(inverse)) : 0;
        }
    }

    private static double oneNorm(Matrix a) {
        Matrix sums = a.map(Math::abs).transposeTimes(Matrix.of(a.rows(), 1, (i, j) -> 1));
        return sums.maxAbs();
    }

    /** Returns a power of two near the largest entry: EJML's iterations square their entries. */
    private static double unitOf(Matrix a) {
        return Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, Math.getExponent(a.maxAbs())));
    }

    private static DMatrixRMaj transposedView(Matrix a) {
        return DMatrixRMaj.wrap(a.columns(), a.rows(), a.data());
    }

    private static int[] ascending(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> values[at]))
                .mapToInt(at -> at)
                .toArray();
    }

    private static Matrix reordered(DMatrixRMaj a, int[] order) {
        return Matrix.of(a.numRows, a.numCols, (i, j) -> a.unsafe_get(i, j < order.length ? order[j] : j));
    }

    private static void require(boolean converged, String decomposition) {
        if (!converged) {
            throw Failures.noConvergence(decomposition);
        }
    }
}
