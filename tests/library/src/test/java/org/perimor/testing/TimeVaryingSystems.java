package org.perimor.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.Progress;
import org.perimor.core.analysis.internal.norm.InducedNorm;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;

/** Seeded random systems with a transient or a finite horizon, and channels that change in number. */
public final class TimeVaryingSystems {
    private TimeVaryingSystems() {}

    /** Returns a finite horizon whose {@code A} has about the given gain at each step. */
    public static Realization finiteHorizon(RandomSystems random, int steps, double gain) {
        return new Realization(leadingTo(0, random, steps, gain), steps, false);
    }

    /** Returns the periodic system after a transient whose {@code A} has about the given gain at each step. */
    public static Realization withTransient(RandomSystems random, int steps, double gain, Realization tail) {
        var all = new ArrayList<>(leadingTo(tail.step(0).order(), random, steps, gain));
        all.addAll(tail.steps());
        return new Realization(all, steps, false);
    }

    /**
     * Returns the induced norm of a difference. Over a finite horizon, or where the first steps show that it is mere
     * rounding, that is the norm of the matrix from inputs to outputs.
     */
    public static double distance(Model model, Model other) {
        Realization system = StoredModel.of(model).realization();
        Realization difference = system.minus(StoredModel.of(other).realization());
        int steps = system.length() + 3 * system.period();
        double firstSteps = Svd.norm(Oracle.inputOutputMap(difference, steps));
        return system.period() == 0
                        || firstSteps
                                < 1e-12 * Oracle.inputOutputMap(system, steps).norm()
                ? firstSteps
                : InducedNorm.of(difference, new Work(Progress.NONE)).norm();
    }

    private static List<Step> leadingTo(int lastOrder, RandomSystems random, int steps, double gain) {
        int[] orders = random.sizes(steps + 1, 2, 7);
        orders[steps] = lastOrder;
        return IntStream.range(0, steps)
                .mapToObj(k -> random.step(orders[k], orders[k + 1], random.between(1, 3), random.between(1, 3)))
                .map(step -> new Step(step.a().scaled(gain), step.b(), step.c(), step.d()))
                .toList();
    }
}
