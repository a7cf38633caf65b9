package org.perimor.benchmarks;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.PeriodicSchur;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.transform.Discretization;
import org.perimor.io.ModelFiles;

/** Perimor beside SLICOT: the same models, the same BLAS, one thread each, and answers that must agree. */
final class SlicotComparison {
    private static final double AGREEMENT = 1e-8;
    private static final List<Size> SIZES = List.of(new Size(200, 20, 2), new Size(400, 10, 5), new Size(600, 10, 6));
    private static final List<String> COLLECTION = List.of("build", "pde", "CDplayer", "heat-cont", "iss", "beam");

    /** A size of model, and the least ratio that a reduction of the random one should reach. */
    private record Size(int states, int period, double target) {}

    private SlicotComparison() {}

    /** A whole reduction against the periodic Schur form, which is only the first step of the classical method. */
    static void periodicReduction(Bench bench) {
        var slicot = new Slicot();
        Table table = reductionTable();
        for (Family family : List.of(Family.RANDOM, Family.LIGHTLY_DAMPED, Family.FULL_RANK)) {
            for (Size size : family == Family.RANDOM ? SIZES : SIZES.subList(0, 2)) {
                Realization system = family.system(size.states(), size.period());
                compare(table, family.toString(), system, family == Family.RANDOM ? size.target() : 0, slicot, bench);
            }
        }
    }

    static void timeInvariantReduction(Bench bench) {
        compare(reductionTable(), "random", Family.RANDOM.system(1500, 1), 3, new Slicot(), bench);
    }

    static void realModels(Bench bench) {
        if (Bench.reference("").isEmpty()) {
            System.out.printf("%nLeft out: -Dperimor.reference=FOLDER names the folder of the models.%n");
            return;
        }
        var slicot = new Slicot();
        Table table = reductionTable();
        for (String name : COLLECTION) {
            compare(table, name, read("data/slicot/" + name + ".mat"), 0, slicot, bench);
        }
        compare(table, "CART turbine", read("cases/cart-turbine.mat"), 0, slicot, bench);
        compare(table, "IEA 15 MW turbine", read("data/iea-15mw"), 0, slicot, bench);
    }

    static void schurForm(Bench bench) {
        var slicot = new Slicot();
        var table = new Table("States", "Period", "SLICOT (s)", "Perimor (s)", "Ratio", "Target", "Moduli differ by");
        for (Size size : SIZES) {
            compareSchurForms(table, factors(Family.RANDOM.system(size.states(), size.period())), slicot);
        }
        compareSchurForms(table, factors(Family.SHRINKING.system(50, 500)), slicot);
    }

    private static void compareSchurForms(Table table, List<Matrix> factors, Slicot slicot) {
        List<DMatrixRMaj> given = factors.stream().map(Matrix::toEjml).toList();
        Timed<PeriodicSchur> ours = Timed.best(() -> PeriodicSchur.of(given, Progress.NONE));
        Timed<Optional<double[]>> theirs = Timed.fastest(() -> slicot.periodicSchur(factors));
        requireSmallResiduals(factors, ours.value());
        int states = factors.get(0).rows();
        if (theirs.value().isEmpty()) {
            table.row(states, factors.size(), "no convergence", ours.seconds(), "", "", "");
            return;
        }
        double[] moduli = ours.value().multipliers().stream()
                .sorted(Multiplier.LARGEST_FIRST)
                .mapToDouble(Multiplier::modulus)
                .toArray();
        double difference = difference(moduli, theirs.value().get(), "The multipliers");
        double ratio = theirs.seconds() / ours.seconds();
        table.row(states, factors.size(), theirs.seconds(), ours.seconds(), ratio, Table.atLeast(ratio, 1), difference);
    }

    private static void requireSmallResiduals(List<Matrix> factors, PeriodicSchur form) {
        for (int k = 0; k < factors.size(); k++) {
            Matrix rebuilt = Matrix.copyOf(form.basis((k + 1) % factors.size()))
                    .times(Matrix.copyOf(form.factor(k)))
                    .timesTranspose(Matrix.copyOf(form.basis(k)));
            double residual =
                    rebuilt.minus(factors.get(k)).norm() / factors.get(k).norm();
            BenchmarkException.requireWithin(residual, 1e-13, "A factor and its Schur form");
        }
    }

    private static Table reductionTable() {
        return new Table(
                "Model",
                "States",
                "Period",
                "SLICOT (s)",
                "Command (s)",
                "Ratio",
                "Target",
                "Library (s)",
                "Ratio",
                "Values differ by");
    }

    private static void compare(
            Table table, String name, Realization system, double target, Slicot slicot, Bench bench) {
        int order = Math.min(Bench.ORDER, system.maxOrder() / 2);
        Timed<Reduction> warm = Bench.reduceWarm(StoredModel.of(system), order, false);
        double cold = bench.reduceCold(bench.saved(system), order, 1);
        Supplier<Timed<double[]>> truncation =
                () -> slicot.balancedTruncation(lifted(system), system.isContinuous(), order);
        double seconds;
        double[] values;
        if (system.period() == 1) {
            Timed<double[]> theirs = Timed.fastest(truncation);
            seconds = theirs.seconds();
            values = theirs.value();
        } else {
            seconds = Timed.fastest(() -> slicot.periodicSchur(factors(system))).seconds();
            values = warm.value().analysis().unstableOrder() == 0
                    ? truncation.get().value()
                    : new double[0];
        }
        table.row(
                name,
                system.maxOrder(),
                system.period(),
                seconds,
                cold,
                seconds / cold,
                target > 0 ? Table.atLeast(seconds / cold, target) : "",
                warm.seconds(),
                seconds / warm.seconds(),
                values.length == 0
                        ? "unstable: not compared"
                        : difference(
                                warm.value().analysis().hankelValues().get(0), values, "The Hankel singular values"));
    }

    /** Returns one period as a single step, without its feedthrough. It has the Hankel singular values of step 0. */
    private static Step lifted(Realization system) {
        Matrix a = system.step(0).a();
        Matrix b = system.step(0).b();
        Matrix c = system.step(0).c();
        for (Step step : system.steps().subList(1, system.length())) {
            c = c.above(step.c().times(a));
            b = step.a().times(b).beside(step.b());
            a = step.a().times(a);
        }
        return new Step(a, b, c, Matrix.zeros(c.rows(), b.columns()));
    }

    private static double difference(double[] ours, double[] theirs, String what) {
        double largest = IntStream.range(0, theirs.length)
                .mapToDouble(i -> Math.abs(ours[i] - theirs[i]))
                .max()
                .orElseThrow();
        return BenchmarkException.requireWithin(largest / theirs[0], AGREEMENT, what + " of SLICOT and Perimor");
    }

    private static List<Matrix> factors(Realization system) {
        return system.steps().stream().map(Step::a).toList();
    }

    private static Realization read(String name) {
        Model model =
                ModelFiles.installed().read(Bench.reference(name).orElseThrow()).value();
        if (model.timing().periodTime().isPresent()) {
            model = Discretization.apply(model, Options.NONE, Progress.NONE).value();
        }
        return StoredModel.of(model).realization();
    }
}
