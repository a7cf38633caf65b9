package org.perimor.core.analysis.internal.descriptor;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.perimor.core.linalg.internal.Matrix;

/**
 * A model as the sum of its finite and its infinite part, each with a block for every step.
 *
 * @param pencils the finite part before any {@code E} was inverted, in pieces that are not coupled
 * @param depth the least number of consecutive {@code N_k} whose product is always zero
 * @param rounding the sizes that the rounding errors of the infinite part are relative to
 */
record WeierstrassForm(
        List<Block> finite, List<Block> infinite, List<PeriodicPencil> pencils, int depth, List<Rounding> rounding) {
    private static final double ALLOWANCE = 256 * Matrix.EPSILON;

    /** The rounding errors of {@code C N^j B} are relative to {@code gain * rate^j}. */
    record Rounding(double gain, double rate) {}

    /** Returns the sum of pieces of one model. */
    static WeierstrassForm joined(List<WeierstrassForm> pieces) {
        return new WeierstrassForm(
                joined(pieces, WeierstrassForm::finite),
                joined(pieces, WeierstrassForm::infinite),
                pieces.stream().flatMap(piece -> piece.pencils.stream()).toList(),
                pieces.stream().mapToInt(WeierstrassForm::depth).max().orElse(0),
                pieces.stream().flatMap(piece -> piece.rounding.stream()).toList());
    }

    private static List<Block> joined(List<WeierstrassForm> pieces, Function<WeierstrassForm, List<Block>> part) {
        return IntStream.range(0, pieces.get(0).finite.size())
                .mapToObj(k -> Block.joined(
                        pieces.stream().map(piece -> part.apply(piece).get(k)).toList()))
                .toList();
    }

    /** Changes the blocks of both parts, each with the number of its step. */
    WeierstrassForm map(BiFunction<Integer, Block, Block> change) {
        return new WeierstrassForm(map(finite, change), map(infinite, change), pencils, depth, rounding);
    }

    private static List<Block> map(List<Block> blocks, BiFunction<Integer, Block, Block> change) {
        return IntStream.range(0, blocks.size())
                .mapToObj(k -> change.apply(k, blocks.get(k)))
                .toList();
    }

    /** Returns the size below which {@code C N^power B} cannot be told from zero. */
    double noise(int power) {
        return ALLOWANCE
                * rounding.stream()
                        .mapToDouble(piece -> piece.gain * Math.pow(piece.rate, power))
                        .sum();
    }
}
