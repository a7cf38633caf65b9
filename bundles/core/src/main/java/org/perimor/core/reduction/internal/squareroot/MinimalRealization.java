package org.perimor.core.reduction.internal.squareroot;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.analysis.internal.parts.Parts;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.StablePart;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Tolerances;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.transform.internal.HiddenModes;
import org.perimor.core.transform.internal.ReachableStates;
import org.perimor.core.transform.internal.UnstablePart;

/**
 * Projects a model on the states whose Hankel singular values are not zero. Its unstable modes are judged apart from
 * the stable ones, as {@link HiddenModes}.
 *
 * <p>In a stiff continuous-time model, a fast mode can have a value far below rounding and still be all of the response
 * at its own frequency. So the response is compared, decade by decade. If it has changed, the model is taken apart into
 * groups of states that do not touch each other and are alike in speed, and each group is made minimal alone.
 */
public final class MinimalRealization {
    public static final Option<Boolean> BALANCING_FREE =
            Option.flag("balancing-free", "Use well-conditioned projections, and do not balance the result.");

    public static final Option<Double> TOLERANCE = Option.number(
                    "tolerance",
                    "A Hankel singular value below this share of the largest counts as zero. The default is what"
                            + " rounding explains: 1e-13, and up to 1e-11 if the model has slow modes.")
            .requiring(tolerance -> tolerance >= 0 && tolerance < 1, "a number from 0 to below 1")
            .labelled("Tolerance", "", Option.Group.ADVANCED);

    private static final double LEAST_LEAKAGE = 1e-13;

    /** However slow the model is, a value above this share of the largest is not put down to rounding. */
    private static final double MOST_LEAKAGE = 1e-11;

    private MinimalRealization() {}

    /** Where {@link EvenWeights} show more states than the model's own units do, the result is found with them. */
    public static Approximation of(StoredModel model, Options options, Work work) {
        var trial = new Work(work);
        Parts parts = Parts.of(model, options, trial);
        Approximation plain = of(parts, options, trial);
        boolean hasLost = !options.has(TOLERANCE) && states(plain.model()) < states(model);
        Optional<EvenWeights> weights = hasLost ? EvenWeights.of(parts.scaled()) : Optional.empty();
        if (weights.isPresent()) {
            var second = new Work(work);
            Approximation even = of(Parts.of(weights.get().apply(model), options, second), options, second);
            if (states(even.model()) > states(plain.model())) {
                work.addAll(second.notes());
                return new Approximation(
                        weights.get().undo(StoredModel.of(even.model())), even.projections(), List.of(), List.of());
            }
        }
        work.addAll(trial.notes());
        return plain;
    }

    private static long states(Model model) {
        return Arrays.stream(model.orders()).asLongStream().sum();
    }

    private static Approximation of(Parts parts, Options options, Work work) {
        var trial = new Work(work);
        StoredModel model = parts.model();
        Approximation whole = projected(parts, options, trial);
        boolean isChecked = model.timing().isContinuous() && !model.isDescriptor() && !options.has(TOLERANCE);
        if (!isChecked || keepsResponse(parts, whole, work)) {
            work.addAll(trial.notes());
            if (!options.has(TOLERANCE)) {
                parts.warnIfChanged(StoredModel.of(whole.model()), work);
            }
            return whole;
        }
        Realization system = model.realization();
        Projection projection = TimeScales.groups(system.step(0)).stream()
                .map(group -> group.then(minimalOrAsItIs(group.apply(system), options, work)))
                .reduce(TimeScales.selection(system.maxOrder(), new int[0]), Projection::and);
        return Approximation.of(model.with(projection.apply(system)), projection);
    }

    private static Projection minimalOrAsItIs(Realization group, Options options, Work work) {
        Parts parts = Parts.of(StoredModel.of(group), options, new Work(work));
        Approximation minimal = projected(parts, options, new Work(work));
        if (keepsResponse(parts, minimal, work)) {
            return Projection.of(minimal.projections().orElseThrow());
        }
        if (minimal.model().orders()[0] < group.maxOrder()) {
            work.warn(
                    "The model is so stiff that rounding cannot tell which of %d states are needed. All of them are"
                            + " kept, so the result has the right response but may not be minimal.",
                    group.maxOrder());
        }
        return TimeScales.selection(
                group.maxOrder(), IntStream.range(0, group.maxOrder()).toArray());
    }

    private static boolean keepsResponse(Parts original, Approximation result, Work work) {
        return TimeScales.agree(original, StoredModel.of(result.model()), work);
    }

    private static Approximation projected(Parts parts, Options options, Work work) {
        StablePart stable = parts.stable();
        Balancing balancing = stable.spanning(work);
        double zero = options.find(TOLERANCE)
                .map(share -> share * balancing.largest())
                .orElseGet(() -> Math.max(LEAST_LEAKAGE * balancing.largest(), leakage(parts)));
        int[] orders = balancing.clip(balancing.counts(zero));
        Projection onStable =
                options.get(BALANCING_FREE) ? balancing.balancingFree(orders) : balancing.squareRoot(orders);
        Realization causal = onStable.apply(stable.system());
        parts.noteHiddenModes(work);
        Optional<Realization> kept =
                parts.unstable().map(UnstablePart::kept).filter(system -> system.transientSteps() > 0);
        if (kept.isEmpty()) {
            return new Approximation(parts.assemble(causal), parts.extend(onStable), List.of(), List.of());
        }
        // A transient starts from rest, and so needs fewer states at first.
        Realization reached = ReachableStates.of(
                        kept.get(),
                        Tolerances.ROUNDING * kept.get().largest(Step::b),
                        k -> Tolerances.ROUNDING * kept.get().step(k).a().norm(),
                        0,
                        work)
                .apply(kept.get());
        return new Approximation(parts.assembleCausal(causal.plus(reached)), Optional.empty(), List.of(), List.of());
    }

    /** Returns the size of the values that rounding gives to states which have none in theory. */
    private static double leakage(Parts parts) {
        StablePart stable = parts.stable();
        double rate = stable.system().isContinuous() ? stable.system().largest(Step::a) : 1;
        double fromSplit = parts.leakage();
        double memory = rate
                * Math.max(
                        energyKept(
                                stable.balancing().factors().reachability(),
                                stable.system().largest(Step::b)),
                        energyKept(
                                stable.balancing().factors().observability(),
                                stable.system().largest(Step::c)));
        return (rate > 0 ? fromSplit / rate : 0)
                + Math.min(stable.noise() * memory, MOST_LEAKAGE * stable.largestValue());
    }

    /** Returns the size of a Gramian over that of what feeds it: a slow hidden mode gathers rounding for that long. */
    private static double energyKept(List<Matrix> factors, double feed) {
        return feed == 0
                ? 0
                : Math.pow(factors.stream().mapToDouble(Matrix::norm).max().orElse(0) / feed, 2);
    }
}
