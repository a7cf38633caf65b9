package org.perimor.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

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

    private static List<Step> leadingTo(int lastOrder, RandomSystems random, int steps, double gain) {
        int[] orders = random.sizes(steps + 1, 2, 7);
        orders[steps] = lastOrder;
        return IntStream.range(0, steps)
                .mapToObj(k -> random.step(orders[k], orders[k + 1], random.between(1, 3), random.between(1, 3)))
                .map(step -> new Step(step.a().scaled(gain), step.b(), step.c(), step.d()))
                .toList();
    }
}
