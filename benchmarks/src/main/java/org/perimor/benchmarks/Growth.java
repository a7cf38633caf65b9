package org.perimor.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.linalg.PeriodicSchur;
import org.perimor.core.linalg.internal.Product;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Target;

/** How time and memory grow with the states and with the period. */
final class Growth {
    private static final int LONG_PERIOD_STATES = 30;
    private static final int LONG_PERIOD_ORDER = 8;

    private Growth() {}

    /** The share counts the operations of matrix products alone, against the time of the whole reduction. */
    static void withStates(Bench bench) {
        double rate = Machine.productRate();
        System.out.printf(Locale.ROOT, "%nOne thread's bare matrix product runs at %.1f Gflop/s.%n", rate / 1e9);
        var table =
                new Table("States", "Period", "Library (s)", "Growth", "Gflop in products", "Share of that rate (%)");
        double before = Double.NaN;
        for (int states = 100; states <= 800; states *= 2) {
            Model model = StoredModel.of(Family.RANDOM.system(states, 10));
            double seconds = Bench.reduceWarm(model, Bench.ORDER, false).seconds();
            long counted = Product.multiplications();
            Reducer.analyse(
                            model,
                            Reducer.method("balanced"),
                            Options.NONE.with(Reducer.NO_VERIFY, true),
                            Progress.NONE)
                    .reduce(Target.order(Bench.ORDER));
            double operations = 2.0 * (Product.multiplications() - counted);
            table.row(
                    states,
                    10,
                    seconds,
                    Double.isNaN(before) ? "" : seconds / before,
                    operations / 1e9,
                    100 * operations / seconds / rate);
            before = seconds;
        }
    }

    static void withPeriod(Bench bench) {
        double idle = bench.idleMegabytes();
        var table = new Table(
                "States",
                "Period",
                "Schur form (s)",
                "Reduction (s)",
                "With the measured error (s)",
                "Allocated (MB)",
                "Peak memory beyond a tiny model's (MB)");
        double[] shorter = figures(300, idle, bench);
        table.row(cells(LONG_PERIOD_STATES, 300, shorter));
        double[] longer = figures(3000, idle, bench);
        table.row(cells(LONG_PERIOD_STATES, 3000, longer));
        table.row(cells(
                "Ratio",
                10,
                IntStream.range(0, longer.length)
                        .mapToDouble(i -> longer[i] / shorter[i])
                        .toArray()));
    }

    private static double[] figures(int period, double idle, Bench bench) {
        Realization system = Family.SHRINKING.system(LONG_PERIOD_STATES, period);
        Model model = StoredModel.of(system);
        List<DMatrix> factors = IntStream.range(0, period).mapToObj(model::a).toList();
        return new double[] {
            Timed.best(() -> PeriodicSchur.of(factors, Progress.NONE)).seconds(),
            Bench.reduceWarm(model, LONG_PERIOD_ORDER, false).seconds(),
            Bench.reduceWarm(model, LONG_PERIOD_ORDER, true).seconds(),
            allocatedMegabytes(() -> Reducer.reduce(model, Target.order(LONG_PERIOD_ORDER))),
            bench.reduce(bench.saved(system).toString(), "--order=" + LONG_PERIOD_ORDER)
                            .megabytes()
                    - idle
        };
    }

    private static double allocatedMegabytes(Runnable task) {
        var threads = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        task.run();
        return (threads.getCurrentThreadAllocatedBytes() - before) / 1e6;
    }

    private static Object[] cells(Object first, Object second, double[] figures) {
        return Stream.concat(Stream.of(first, second), Arrays.stream(figures).boxed())
                .toArray();
    }
}
