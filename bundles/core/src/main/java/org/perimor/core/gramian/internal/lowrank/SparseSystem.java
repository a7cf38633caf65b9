package org.perimor.core.gramian.internal.lowrank;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.internal.Memory;
import org.perimor.core.internal.Parallel;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.SparseMatrix;
import org.perimor.core.linalg.internal.sparse.SparseLu;
import org.perimor.core.linalg.internal.sparse.SparsePencil;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.core.transform.internal.StateScaling;

/**
 * A model as the iterations see it: with scaled states, and with {@code E^-1 A} and {@code E^-1 B} for {@code A} and
 * {@code B}. The first is only ever applied to vectors.
 */
public final class SparseSystem {
    /** Each input or output takes a dense column, and adds to the rank of a Gramian. */
    private static final int MOST_CHANNELS = 500;

    /** The iterations hold about this many blocks of the width of the inputs and outputs. */
    private static final int WORKING_BLOCKS = 20;

    private static final int POWER_STEPS = 8;

    private final StoredModel model;
    private final StateScaling scaling;
    private final IdentityHashMap<Operator, SparseLu> factoredE = new IdentityHashMap<>();
    private @Nullable SparsePencil pencil;

    private SparseSystem(StoredModel model, StateScaling scaling, Progress progress) {
        this.model = model;
        this.scaling = scaling;
        for (int k = 0; k < model.steps(); k++) {
            StoredStep step = model.step(k);
            Operator e = step.e();
            if (e != null && !isLast(k) && !factoredE.containsKey(e)) {
                progress.report("Factoring E", (double) k / model.steps());
                factoredE.put(e, factor(e, k));
            }
        }
    }

    /** Takes a model in discrete time or a time-invariant one, and refuses it if an {@code E} is singular. */
    public static SparseSystem of(StoredModel model, Progress progress) {
        StateScaling scaling = StateScaling.ofSparse(model, progress);
        return new SparseSystem(scaling.apply(model), scaling, progress);
    }

    /** Does the same, and keeps the coordinates of the states. */
    public static SparseSystem unscaled(StoredModel model, Progress progress) {
        return new SparseSystem(model, StateScaling.none(), progress);
    }

    private static SparseLu factor(Operator e, int k) {
        return SparseLu.of(SparseMatrix.of(e))
                .orElseThrow(() -> new RefusalException(
                        Kind.MODEL,
                        "E at step %d is singular, and the methods for large sparse models need a nonsingular E."
                                + " Eliminate the algebraic equations.",
                        k));
    }

    /** Refuses a model whose {@code B} or {@code C} is too large to be treated as a dense block. */
    public SparseSystem requireFewChannels() {
        for (int k = 0; k < model.steps(); k++) {
            int channels = Math.max(d(k).rows(), d(k).columns());
            if (channels > MOST_CHANNELS) {
                throw new RefusalException(
                        Kind.LIMIT,
                        "Step %d has %d inputs and %d outputs, and low-rank work takes at most %d of each. Choose fewer"
                                + " with --inputs and --outputs.",
                        k,
                        d(k).columns(),
                        d(k).rows(),
                        MOST_CHANNELS);
            }
            Memory.require(
                    (double) WORKING_BLOCKS * order(k) * channels,
                    "Low-rank work with this many inputs and outputs",
                    "Choose fewer with --inputs and --outputs.");
        }
        return this;
    }

    /** Returns the scaling that takes the given model to this system. */
    public StateScaling scaling() {
        return scaling;
    }

    /** Returns the model in the coordinates of this system, with its {@code E}. */
    public StoredModel model() {
        return model;
    }

    public int order(int k) {
        return model.step(k).a().columns();
    }

    public boolean isContinuous() {
        return model.timing().isContinuous();
    }

    public boolean isTimeInvariant() {
        return model.steps() == 1 && model.period() == 1;
    }

    /** Returns whether a finite horizon ends with this step, so that no state follows it. */
    private boolean isLast(int k) {
        return model.period() == 0 && k == model.steps() - 1;
    }

    /** Returns {@code E_k^-1 A_k x}. */
    public Matrix advance(int k, Matrix x) {
        return isLast(k)
                ? Matrix.zeros(0, x.columns())
                : solveE(k, model.step(k).a().times(x));
    }

    /** Returns {@code (E_k^-1 A_k)' y}. */
    public Matrix retreat(int k, Matrix y) {
        return isLast(k)
                ? Matrix.zeros(order(k), y.columns())
                : model.step(k).a().transposeTimes(solveTransposedE(k, y));
    }

    /** Returns the state after step {@code k}, which in continuous time is the derivative. */
    public Matrix advance(int k, Matrix x, Matrix input) {
        StoredStep step = model.step(k);
        return isLast(k)
                ? Matrix.zeros(0, x.columns())
                : solveE(k, step.a().times(x).plus(step.b().times(input)));
    }

    /** Returns {@code E_k^-1 B_k}. */
    public Matrix b(int k) {
        Operator b = model.step(k).b();
        return isLast(k) ? Matrix.zeros(0, b.columns()) : solveE(k, b.dense());
    }

    public Operator c(int k) {
        return model.step(k).c();
    }

    public Operator d(int k) {
        return model.step(k).d();
    }

    private Matrix solveE(int k, Matrix x) {
        SparseLu lu = factoredE.get(model.step(k).e());
        return lu == null ? x : lu.solve(x);
    }

    private Matrix solveTransposedE(int k, Matrix x) {
        SparseLu lu = factoredE.get(model.step(k).e());
        return lu == null ? x : lu.solveTransposed(x);
    }

    /** Returns about how many multiplications it takes to advance one vector by step {@code k}. */
    public double cost(int k) {
        Operator a = model.step(k).a();
        SparseLu lu = factoredE.get(model.step(k).e());
        return (a instanceof SparseMatrix sparse ? sparse.nonzeros() : (double) a.rows() * a.columns())
                + (lu == null ? 0 : lu.nonzeros())
                + a.rows();
    }

    /** Returns {@code A} and {@code E} of a time-invariant model. All callers share its order of elimination. */
    public synchronized SparsePencil pencil() {
        if (pencil == null) {
            pencil = new SparsePencil(
                    SparseMatrix.of(model.step(0).a()),
                    SparseMatrix.of(model.step(0).eOrIdentity()));
        }
        return pencil;
    }

    /** Returns the norm of a time-invariant model's {@code E^-1 A}, as a few power steps see it. */
    public double growth() {
        Matrix x =
                Matrix.wrap(order(0), 1, new Random(0).doubles(order(0), -1, 1).toArray());
        double largest = 0;
        for (int done = 0; done < POWER_STEPS && x.norm() > 0; done++) {
            x = advance(0, x.scaled(1 / x.norm()));
            largest = Math.max(largest, x.norm());
        }
        return largest;
    }

    /** Returns {@code (L_{k+1} A_k R_k, L_{k+1} B_k, C_k R_k, D_k)}. */
    public Realization projected(Projection projection) {
        List<Step> steps = Parallel.map(model.steps(), k -> {
            Matrix left = isLast(k) ? Matrix.zeros(0, 0) : projection.lefts().get(model.stepAt(k + 1L));
            Matrix right = projection.rights().get(k);
            return new Step(left.times(advance(k, right)), left.times(b(k)), c(k).times(right), d(k).dense());
        });
        return new Realization(steps, model.transientSteps(), isContinuous());
    }

    /**
     * Returns a projection of this system as one of the given model. There is none if two different {@code E} lead into
     * the first periodic step, since its left matrix would have to undo both.
     */
    public Optional<Projection> restored(Projection projection) {
        int transientSteps = model.transientSteps();
        if (model.isDescriptor() && transientSteps > 0 && model.period() > 0) {
            return Optional.empty();
        }
        List<Matrix> lefts = IntStream.range(0, model.steps())
                .mapToObj(k -> model.isDescriptor() && (k > 0 || transientSteps == 0)
                        ? solveTransposedE(
                                        Math.floorMod(k - 1, model.steps()),
                                        projection.lefts().get(k).transposed())
                                .transposed()
                        : projection.lefts().get(k))
                .toList();
        return Optional.of(scaling.restore(new Projection(lefts, projection.rights())));
    }
}
