package org.perimor.testing;

import java.util.List;
import org.ejml.data.DMatrixSparseTriplet;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Progress;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.GramianSolver;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.linalg.internal.sparse.SparsePencil;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Timing;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;

/** Generated sparse models, and plain dense routes to what the sparse methods estimate. */
public final class SparseModels {
    private SparseModels() {}

    /** Returns the matrix with {@code own} on its diagonal, {@code before} below it and {@code after} above it. */
    public static SparseMatrix tridiagonal(int order, double before, double own, double after) {
        var entries = new DMatrixSparseTriplet(order, order, 3 * order);
        for (int i = 0; i < order; i++) {
            entries.addItem(i, i, own);
            if (i > 0) {
                entries.addItem(i, i - 1, before);
                entries.addItem(i - 1, i, after);
            }
        }
        return SparseMatrix.copyOf(entries);
    }

    /** Returns a time-invariant model with one input and one output, at two of its states. */
    public static StoredModel between(SparseMatrix a, @Nullable SparseMatrix e, int input, int output, Timing timing) {
        Matrix b = Matrix.of(a.rows(), 1, (i, j) -> i == input ? 1 : 0);
        Matrix c = Matrix.of(1, a.rows(), (i, j) -> j == output ? 1 : 0);
        var step = new StoredStep(a, b, c, Matrix.zeros(1, 1), e);
        return new StoredModel(List.of(step), 0, timing, Names.NONE, List.of());
    }

    /** Returns a chain of unit masses and springs with Rayleigh damping: the positions, then the speeds. */
    public static StoredModel springs(int masses, double byMass, double byStiffness) {
        SparseMatrix forces = tridiagonal(masses, 1, -2, 1);
        SparseMatrix damping = tridiagonal(masses, byStiffness, -2 * byStiffness - byMass, byStiffness);
        SparseMatrix a = SparseMatrix.zeros(masses, masses)
                .above(forces)
                .beside(SparseMatrix.identity(masses).above(damping));
        return between(a, null, masses, masses / 3, Timing.continuous());
    }

    /** Returns the model with every {@code A} times a factor. */
    public static StoredModel amplified(Model model, double factor) {
        StoredModel stored = StoredModel.of(model);
        return stored.withSteps(stored.storedSteps().stream()
                .map(step -> new StoredStep(
                        SparseMatrix.of(step.a()).map((i, j, value) -> factor * value),
                        step.b(),
                        step.c(),
                        step.d(),
                        step.e()))
                .toList());
    }

    /** Returns the same system with both sides of each state equation multiplied by a random nonsingular matrix. */
    public static StoredModel withE(Realization system, RandomSystems random) {
        return StoredModel.of(system)
                .withSteps(system.steps().stream()
                        .map(step -> {
                            int order = step.nextOrder();
                            Matrix e = random.orthogonal(order).plusIdentity(random.between(1.5, 3));
                            return new StoredStep(e.times(step.a()), e.times(step.b()), step.c(), step.d(), e);
                        })
                        .toList());
    }

    /** Returns the Hankel singular values by the dense method. */
    public static List<double[]> hankelValues(Realization system) {
        var work = new Work(Progress.NONE);
        return Balancing.of(GramianSolver.of(system, work), work).values();
    }

    /** Returns {@code C (i w E - A)^-1 B} by a sparse direct solve, with its real part above its imaginary part. */
    public static Matrix response(Model model, double frequency) {
        StoredStep step = StoredModel.of(model).step(0);
        int n = step.a().rows();
        SparseMatrix e = step.e() == null ? SparseMatrix.identity(n) : SparseMatrix.of(step.e());
        Matrix right =
                step.b().dense().scaled(-1).above(Matrix.zeros(n, step.b().columns()));
        Matrix x = new SparsePencil(SparseMatrix.of(step.a()), e)
                .factor(0, frequency)
                .orElseThrow()
                .solve(right);
        return step.c().times(x.rowRange(0, n)).above(step.c().times(x.rowRange(n, 2 * n)));
    }
}
