package org.perimor.matrix;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.model.Timing;

/**
 * A kind of model, made of known pairs of modes. The model that Perimor gets hides them: its states are mixed, and it
 * has idle ones, which no input reaches or no output sees. The bare modes give the right answers, however large it is.
 *
 * @param rows a pattern for the lines that it takes, which for a large model leaves out those of many seconds
 * @param idle the number of idle states at each stored step; the last number serves the rest
 */
record Specimen(String name, int transientSteps, int period, Set<Trait> traits, String rows, int... idle) {
    enum Trait {
        CONTINUOUS,
        UNSTABLE,
        INVERTIBLE_E,
        SINGULAR_E,
        SPARSE,
        NO_STATES,
        NO_INPUTS
    }

    /** A pair of modes that grows at this rate, and turns by about this angle, in a step or a second. */
    record Pair(double rate, double angle) {}

    static final int CHANNELS = 2;

    private static final Pair GROWING = new Pair(0.03, 0.4);
    private static final List<Pair> DECAYING =
            List.of(new Pair(-0.5, 0.5), new Pair(-0.9, 0.4), new Pair(-1.2, 0.3), new Pair(-1.5, 0.2));

    Specimen(String name, int transientSteps, int period, Trait... traits) {
        this(name, transientSteps, period, Set.of(traits), ".*", 2);
    }

    Specimen withIdleStates(int... counts) {
        return new Specimen(name, transientSteps, period, traits, rows, counts);
    }

    Specimen only(String... lines) {
        return new Specimen(name, transientSteps, period, traits, String.join("|", lines), idle);
    }

    boolean is(Trait trait) {
        return traits.contains(trait);
    }

    int steps() {
        return transientSteps + period;
    }

    /** Whether it is in continuous time, and is analysed without being discretised. */
    boolean hasPoles() {
        return is(Trait.CONTINUOUS) && period == 1;
    }

    /** Returns the modes, slowest first. */
    List<Pair> pairs() {
        if (is(Trait.NO_STATES)) {
            return List.of();
        }
        return is(Trait.UNSTABLE) ? List.of(GROWING, DECAYING.get(0), DECAYING.get(1), DECAYING.get(2)) : DECAYING;
    }

    /** Returns a margin within which the slowest decaying pair lies, and no other. */
    double margin() {
        return hasPoles() ? 0.8 : Math.rint(1000 * (1 - Math.exp(-0.7 * period))) / 1000;
    }

    /** Returns the modes that count as stable under a line. */
    List<Pair> stablePairs(Line line) {
        return period == 0
                ? pairs()
                : pairs().stream()
                        .filter(pair -> pair.rate() < 0)
                        .skip(line.has("--margin") ? 1 : 0)
                        .toList();
    }

    /** Returns a model of these modes alone. */
    Model bare(List<Pair> pairs) {
        ModelBuilder model = builder();
        for (int k = 0; k < steps(); k++) {
            Matrix[] m = matrices(pairs, k);
            model.addStep(m[0].toEjml(), m[1].toEjml(), m[2].toEjml(), m[3].toEjml());
        }
        return model.build();
    }

    /** Returns the model that Perimor gets. */
    Model model() {
        if (is(Trait.NO_STATES)) {
            return bare(pairs());
        }
        ModelBuilder model = builder();
        IntStream.range(0, steps()).forEach(k -> addHidden(k, model));
        return model.build();
    }

    private ModelBuilder builder() {
        double[] samples = IntStream.range(0, period).asDoubleStream().toArray();
        Timing continuous = period > 1 ? Timing.continuousPeriodic(period, samples) : Timing.continuous();
        return Model.builder()
                .transientSteps(transientSteps)
                .timing(is(Trait.CONTINUOUS) ? continuous : Timing.discrete(1));
    }

    /** Returns A, B, C and D. The second output is the weaker, and a continuous-time model has a finite H2 norm. */
    private Matrix[] matrices(List<Pair> pairs, int k) {
        int n = 2 * pairs.size();
        int inputs = is(Trait.NO_INPUTS) ? 0 : CHANNELS;
        var a = new DMatrixRMaj(n, n);
        var b = new DMatrixRMaj(n, inputs);
        var c = new DMatrixRMaj(CHANNELS, n);
        var d = new DMatrixRMaj(CHANNELS, inputs);
        for (int i = 0; i < n; i++) {
            Pair pair = pairs.get(i / 2);
            double rate = k < transientSteps ? pair.rate() + 0.45 : pair.rate();
            double angle = pair.angle() * (1 + 0.1 * (k % 5));
            double across = is(Trait.CONTINUOUS) ? angle : Math.exp(rate) * Math.sin(angle);
            a.set(i, i, is(Trait.CONTINUOUS) ? rate : Math.exp(rate) * Math.cos(angle));
            a.set(i, i ^ 1, i % 2 == 0 ? across : -across);
            var random = new Random(new Random(Math.round(1e4 * pair.rate()) + 2L * k + i % 2).nextLong());
            for (int j = 0; j < CHANNELS; j++) {
                c.set(j, i, random.nextGaussian() * (j == 0 ? 1 : 0.2));
            }
            for (int j = 0; j < inputs; j++) {
                b.set(i, j, random.nextGaussian());
            }
        }
        for (int j = 0; j < inputs && !hasPoles(); j++) {
            d.set(1, j, 0.1 * (1 + j + k));
        }
        return new Matrix[] {Matrix.copyOf(a), Matrix.copyOf(b), Matrix.copyOf(c), Matrix.copyOf(d)};
    }

    /**
     * The states are the mixed modes, the idle ones, and with a singular E one that equals the first output. Such an E
     * makes all but two of the idle states algebraic too.
     */
    private void addHidden(int k, ModelBuilder model) {
        Matrix[] bare = matrices(pairs(), k);
        int n = bare[0].rows();
        int next = k + 1 < steps() ? k + 1 : transientSteps;
        boolean hasE = is(Trait.INVERTIBLE_E) || is(Trait.SINGULAR_E);
        Matrix mass = hasE ? mixing(n, -1 - k) : Matrix.identity(n);
        Matrix left =
                mass.times(Lu.of(mixing(n, is(Trait.CONTINUOUS) ? 0 : next)).solve(Matrix.identity(n)));
        Matrix right = mixing(n, is(Trait.CONTINUOUS) ? 0 : k);
        int algebraic = is(Trait.SINGULAR_E) ? 1 : 0;
        int equations = n + idleAt(next) + algebraic;
        int columns = n + idleAt(k) + algebraic;
        var a = padded(left.times(bare[0]).times(right), equations, columns);
        var b = padded(left.times(bare[1]), equations, bare[1].columns());
        var e = padded(mass, equations, equations);
        Matrix outputs = bare[2].times(right);
        for (int i = 0; i < Math.max(idleAt(k), idleAt(next)); i++) {
            double rate = -1 - 0.5 * i / Math.max(1, idleAt(k));
            if (i < idleAt(k) && i < idleAt(next)) {
                a.addItem(n + i, n + i, is(Trait.CONTINUOUS) ? rate : Math.exp(rate));
            }
            if (i < n && i % 2 == 0 && i < idleAt(k)) {
                a.addItem(i, n + i, 0.1);
            } else if (i < n && i % 2 == 1 && i < idleAt(next)) {
                a.addItem(n + i, i, 0.1);
            }
            if (i < idleAt(next) && (i < 2 || algebraic == 0)) {
                e.addItem(n + i, n + i, 1);
            }
        }
        for (int j = 0; j < n && algebraic > 0; j++) {
            a.addItem(equations - 1, j, outputs.get(0, j));
        }
        var c = padded(outputs.scaledRows(new double[] {1 - algebraic, 1}), CHANNELS, columns);
        if (algebraic > 0) {
            a.addItem(equations - 1, columns - 1, -1);
            c.addItem(0, columns - 1, 1);
        }
        model.addStep(stored(a), stored(b), stored(c), bare[3].toEjml(), hasE ? stored(e) : null);
    }

    private int idleAt(int k) {
        return idle[Math.min(k, idle.length - 1)];
    }

    private static Matrix mixing(int n, int seed) {
        return Matrix.wrap(n, n, new Random(seed).doubles(n * n, -0.25, 0.25).toArray())
                .plusIdentity(1);
    }

    private static DMatrixSparseTriplet padded(Matrix corner, int rows, int columns) {
        var matrix = new DMatrixSparseTriplet(rows, columns, rows);
        for (int i = 0; i < corner.rows(); i++) {
            for (int j = 0; j < corner.columns(); j++) {
                matrix.addItem(i, j, corner.get(i, j));
            }
        }
        return matrix;
    }

    private DMatrix stored(DMatrixSparseTriplet matrix) {
        return is(Trait.SPARSE)
                ? DConvertMatrixStruct.convert(matrix, (DMatrixSparseCSC) null)
                : DConvertMatrixStruct.convert(matrix, new DMatrixRMaj(matrix.numRows, matrix.numCols));
    }

    @Override
    public String toString() {
        return name;
    }
}
