package org.perimor.benchmarks;

import java.nio.file.Path;
import org.perimor.core.linalg.Engine;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;

/** What a user pays beside the arithmetic: for threads, for the measured error, for the start, and in memory. */
final class Overheads {
    private Overheads() {}

    static void run(Bench bench) {
        double idle = bench.idleMegabytes();
        Realization system = Family.RANDOM.system(600, 10);
        Model model = StoredModel.of(system);
        Path file = bench.saved(system);
        var table = new Table("Figure", "Value", "Target");

        double coldGain = bench.reduceCold(file, Bench.ORDER, 1) / bench.reduceCold(file, Bench.ORDER, 2);
        table.row("Speed on two threads over one, command", coldGain, Table.atLeast(coldGain, 1.6));
        double alone = Bench.reduceWarm(model, Bench.ORDER, false).seconds();
        double warmGain = alone / onTwoThreads(model);
        table.row("Speed on two threads over one, library", warmGain, Table.atLeast(warmGain, 1.6));

        double measuring = Bench.reduceWarm(model, Bench.ORDER, true).seconds() / alone;
        table.row("Time with the measured error over time without", measuring, Table.atMost(measuring, 3));

        double peak = bench.reduce(file.toString(), "--order=" + Bench.ORDER).megabytes();
        double memory = (peak - idle) / Bench.megabytes(system);
        table.row("Peak memory (MB)", peak, "");
        table.row("The same beyond a tiny model's, over the model's size", memory, Table.atMost(memory, 10));

        Bench.reference("cases/cart-turbine.mat").ifPresent(turbine -> {
            double seconds = Timed.best(() -> bench.reduce(turbine.toString())).seconds();
            table.row("`./perimor reduce` on the CART turbine, as a process (s)", seconds, Table.atMost(seconds, 1.5));
        });
    }

    private static double onTwoThreads(Model model) {
        Engine.setThreads(2);
        try {
            return Bench.reduceWarm(model, Bench.ORDER, false).seconds();
        } finally {
            Engine.setThreads(1);
        }
    }
}
