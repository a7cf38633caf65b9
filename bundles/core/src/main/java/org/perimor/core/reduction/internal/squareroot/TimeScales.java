package org.perimor.core.reduction.internal.squareroot;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perimor.core.analysis.internal.check.DirectResponse;
import org.perimor.core.analysis.internal.check.Probe;
import org.perimor.core.analysis.internal.norm.Lanczos;
import org.perimor.core.analysis.internal.parts.Parts;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Eigenvalues;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.schur.Multipliers;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.internal.StabilityRule;

/** Looks at a stiff continuous-time system one range of frequencies at a time. */
final class TimeScales {
    /** Groups of states whose speeds lie within this factor can be judged together. */
    private static final double ALIKE = 1e4;

    /** With poles closer together than this, a value that is mere rounding is negligible at every frequency. */
    private static final double STIFF = 1e6;

    private static final double TOLERANCE = 1e-7;

    private TimeScales() {}

    /**
     * Returns whether two systems have the same response in every decade between the first one's poles. Where that
     * falls faster than a single pole's, only a share of a single pole's is asked for.
     */
    static boolean agree(Parts parts, StoredModel other, Work work) {

        DoubleSummaryStatistics speeds = speeds(parts);
        if (!(speeds.getMax() > STIFF * speeds.getMin())) {
            return true;
        }
        var original = new DirectResponse(parts.model(), DirectResponse.Solves.DENSE);
        var minimal = new DirectResponse(other, DirectResponse.Solves.DENSE);
        double envelope = 0;
        for (double frequency = speeds.getMin() / Math.PI; frequency < 10 * speeds.getMax(); frequency *= 10) {
            var probe = new Probe(frequency, Lanczos.start(other.inputs()[0]));
            DirectResponse.Outputs response = probe.on(original, work);
            envelope = Math.max(envelope / 10, response.atLeast());
            if (response.minus(probe.on(minimal, work)).atLeast()
                    > TOLERANCE * Math.max(response.atLeast(), envelope / STIFF)) {
                return false;
            }
        }
        return true;
    }

    /** An integrator has no speed, wherever rounding has put its pole. */
    private static DoubleSummaryStatistics speeds(Parts parts) {
        Matrix stable = parts.stable().system().step(0).a();
        List<Multiplier> kept = parts.unstable()
                .map(part -> StabilityRule.withoutIntegrators(
                        part.modes(), Math.max(stable.maxAbs(), part.kept().largest(Step::a))))
                .orElse(List.of());
        return Stream.concat(Multipliers.listed(Eigenvalues.of(stable)).stream(), kept.stream())
                .mapToDouble(Multiplier::modulus)
                .filter(speed -> speed > 0)
                .summaryStatistics();
    }

    /**
     * Returns selections of states whose systems add up to the whole. States that no chain of nonzero entries links to
     * an input and to an output are in none.
     */
    static List<Projection> groups(Step step) {
        Matrix a = step.a();
        BitSet left =
                linked(nonzero(step.b().transposed().columnNorms()), a.rows(), (from, to) -> a.get(to, from) != 0);
        left.and(linked(nonzero(step.c().columnNorms()), a.rows(), (from, to) -> a.get(from, to) != 0));
        var bySpeed = new TreeMap<Double, BitSet>();
        while (!left.isEmpty()) {
            var seed = new BitSet();
            seed.set(left.nextSetBit(0));
            BitSet island = linked(
                    seed, a.rows(), (from, to) -> left.get(to) && (a.get(from, to) != 0 || a.get(to, from) != 0));
            left.andNot(island);
            Eigenvalues poles =
                    Eigenvalues.of(selection(a.rows(), island.stream().toArray())
                            .apply(Realization.periodic(List.of(step)))
                            .step(0)
                            .a());
            double speed = IntStream.range(0, poles.count())
                    .mapToDouble(poles::modulus)
                    .max()
                    .orElseThrow();
            bySpeed.computeIfAbsent(speed, key -> new BitSet()).or(island);
        }
        var groups = new ArrayList<Projection>();
        while (!bySpeed.isEmpty()) {
            var group = new BitSet();
            Map<Double, BitSet> alike = bySpeed.headMap(ALIKE * bySpeed.firstKey(), true);
            alike.values().forEach(group::or);
            alike.clear();
            groups.add(selection(a.rows(), group.stream().toArray()));
        }
        return groups;
    }

    static Projection selection(int order, int[] states) {
        Matrix right = Matrix.of(order, states.length, (i, j) -> i == states[j] ? 1 : 0);
        return new Projection(List.of(right.transposed()), List.of(right));
    }

    private static BitSet nonzero(double[] sizes) {
        var states = new BitSet();
        IntStream.range(0, sizes.length).filter(i -> sizes[i] != 0).forEach(states::set);
        return states;
    }

    /** Returns the states that links lead to from the given ones, and those too. */
    private static BitSet linked(BitSet start, int order, BiPredicate<Integer, Integer> links) {
        var waiting = new ArrayDeque<>(start.stream().boxed().toList());
        while (!waiting.isEmpty()) {
            int from = waiting.pop();
            for (int to = start.nextClearBit(0); to < order; to = start.nextClearBit(to + 1)) {
                if (links.test(from, to)) {
                    start.set(to);
                    waiting.push(to);
                }
            }
        }
        return start;
    }
}
