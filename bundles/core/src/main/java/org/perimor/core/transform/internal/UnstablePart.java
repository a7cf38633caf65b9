package org.perimor.core.transform.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * A system as the sum of a stable one and one that holds its unstable and marginal modes.
 *
 * <p>{@link StabilitySplit} divides the periodic part. A transient stays with the stable system. The other one gets the
 * few combinations {@code z_k = W_k x_k} of transient states that go on to excite its modes, from
 * {@code W_{k+1} A_k = G_k W_k}.
 *
 * @param onStable the projection on the stable states
 * @param onKept that on the kept states, or nothing after a transient, whose states serve both parts
 */
public record UnstablePart(
        Realization stable,
        Realization kept,
        List<Multiplier> modes,
        Projection onStable,
        Optional<Projection> onKept) {

    /** Extends a split of the periodic part to the whole system. */
    public static UnstablePart of(Realization system, StabilitySplit split) {
        if (system.transientSteps() == 0) {

            return new UnstablePart(
                    split.stable(),
                    split.unstable(),
                    split.kept(),
                    split.stableProjection(),
                    Optional.of(split.unstableProjection()));
        }
        return new UnstablePart(
                stableWithTransient(system, split),
                keptWithTransient(system, split),
                split.kept(),
                afterTransient(system, split.stableProjection()),
                Optional.empty());
    }

    private static Projection afterTransient(Realization system, Projection onPeriod) {
        List<Matrix> whole = Arrays.stream(system.orders(), 0, system.transientSteps())
                .mapToObj(Matrix::identity)
                .toList();
        return new Projection(
                Stream.concat(whole.stream(), onPeriod.lefts().stream()).toList(),
                Stream.concat(whole.stream(), onPeriod.rights().stream()).toList());
    }

    private static Realization stableWithTransient(Realization system, StabilitySplit split) {
        var steps = new ArrayList<>(system.steps().subList(0, system.transientSteps()));
        Step last = steps.remove(steps.size() - 1);
        steps.add(last.projected(split.stableProjection().lefts().get(0), Matrix.identity(last.order())));
        steps.addAll(split.stable().steps());
        return system.withSteps(steps);
    }

    private static Realization keptWithTransient(Realization system, StabilitySplit split) {
        var steps = new ArrayDeque<>(split.unstable().steps());
        Matrix combinations = split.unstableProjection().lefts().get(0);
        for (int k = system.transientSteps() - 1; k >= 0; k--) {
            Step step = system.step(k);
            Qr earlier = Qr.of(combinations.times(step.a()).transposed());
            steps.addFirst(new Step(
                    earlier.r().transposed(),
                    combinations.times(step.b()),
                    Matrix.zeros(step.outputs(), earlier.r().rows()),
                    Matrix.zeros(step.outputs(), step.inputs())));
            combinations = earlier.q().transposed();
        }
        return system.withSteps(List.copyOf(steps));
    }

    /** Returns a sentence that names the modes. */
    public String describe() {
        int shown = Math.min(modes.size(), 8);
        String list = modes.stream().limit(shown).map(this::describe).collect(Collectors.joining(", "));
        return String.format(
                Locale.ROOT,
                "%d unstable or marginal %s, %s %s%s",
                modes.size(),
                modes.size() == 1 ? "mode" : "modes",
                stable.isContinuous() ? "at" : "of modulus",
                list,
                shown < modes.size() ? ", ..." : "");
    }

    private String describe(Multiplier mode) {
        if (stable.isContinuous()) {
            return String.format(Locale.ROOT, "%.3g", mode.real())
                    + (mode.isReal() ? "" : String.format(Locale.ROOT, "%+.4gi", mode.imaginary()));
        }
        return mode.log10Modulus() < 300
                ? String.format(Locale.ROOT, "%.6g", Math.pow(10, mode.log10Modulus()))
                : String.format(Locale.ROOT, "10^%.1f", mode.log10Modulus());
    }
}
