package org.perimor.core.transform.internal.pencil;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.perimor.core.linalg.internal.Failures;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;

/**
 * A model as the sum of its finite and its infinite part, each with a block for every step.
 *
 * @param pencils the finite part before any {@code E} was inverted, in pieces that are not coupled
 * @param depth the least number of consecutive {@code N_k} whose product is always zero
 * @param noise the rounding errors in the response of the infinite part
 */
public record WeierstrassForm(
        List<Block> finite, List<Block> infinite, List<PeriodicPencil> pencils, int depth, Noise noise) {
    /** Returns the sum of pieces of one model. */
    static WeierstrassForm joined(List<WeierstrassForm> pieces) {
        return new WeierstrassForm(
                joined(pieces, WeierstrassForm::finite),
                joined(pieces, WeierstrassForm::infinite),
                pieces.stream().flatMap(piece -> piece.pencils.stream()).toList(),
                pieces.stream().mapToInt(WeierstrassForm::depth).max().orElse(0),
                pieces.stream().map(WeierstrassForm::noise).reduce(Noise.NONE, Noise::plus));
    }

    private static List<Block> joined(List<WeierstrassForm> pieces, Function<WeierstrassForm, List<Block>> part) {
        return IntStream.range(0, pieces.get(0).finite.size())
                .mapToObj(k -> Block.joined(
                        pieces.stream().map(piece -> part.apply(piece).get(k)).toList()))
                .toList();
    }

    /** Changes the blocks of both parts, each with the number of its step. */
    WeierstrassForm map(BiFunction<Integer, Block, Block> change) {
        return new WeierstrassForm(map(finite, change), map(infinite, change), pencils, depth, noise);
    }

    private static List<Block> map(List<Block> blocks, BiFunction<Integer, Block, Block> change) {
        return IntStream.range(0, blocks.size())
                .mapToObj(k -> change.apply(k, blocks.get(k)))
                .toList();
    }

    public NoncausalPart noncausal() {
        return new NoncausalPart(infinite, depth);
    }

    boolean hasStructureOf(WeierstrassForm other) {
        return depth == other.depth
                && IntStream.range(0, finite.size())
                        .allMatch(k ->
                                finite.get(k).order() == other.finite.get(k).order());
    }

    WeierstrassForm withNoise(Noise other) {
        return new WeierstrassForm(finite, infinite, pencils, depth, other);
    }

    /** Returns the finite part as a standard system, with the {@code D} of the model that was split. */
    public Realization causal(StoredModel model) {
        List<Step> steps = IntStream.range(0, model.steps())
                .mapToObj(k -> new Step(
                        Failures.requireFinite(finite.get(k).dynamics()),
                        Failures.requireFinite(finite.get(k).b()),
                        finite.get(k).c(),
                        model.step(k).d().dense()))
                .toList();
        return new Realization(steps, model.transientSteps(), model.timing().isContinuous());
    }

    /** Returns in continuous time the highest power of {@code s} above the noise, or -1 without an infinite part. */
    public int degree() {
        NoncausalPart polynomial = noncausal();
        int degree = polynomial.degree();
        while (degree > 0 && polynomial.coefficient(degree).norm() <= noise.at(degree)) {
            degree--;
        }
        return degree;
    }
}
