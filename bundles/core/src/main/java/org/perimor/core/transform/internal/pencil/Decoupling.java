package org.perimor.core.transform.internal.pencil;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.internal.Parallel;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;

/**
 * Takes a staircase form to the periodic Weierstrass form, {@code E_k = diag(I, N_k)} and {@code A_k = diag(F_k, I)}.
 * With the diagonal blocks made identities and {@code G_k} and {@code H_k} above them in {@code E_k} and {@code A_k},
 *
 * <pre>    X_{k+1} + G_k + Y_k N_k = 0        F_k X_k + H_k + Y_k = 0</pre>
 *
 * <p>removes the coupling. The {@code N_k} are nilpotent, so substitution ends after as many steps as the staircase has
 * levels. Cost: O(n^3) a step, times the index. Source: Benner, Hossain and Stykel, equation (6).
 */
final class Decoupling {
    private static final double ILL_CONDITIONED = 1e8;

    private final List<DescriptorStep> steps;
    private final Staircase staircase;
    private final List<Grading> gradings;

    /**
     * Bases in which the finite part of {@code E_k} is close to the identity. A solve in the staircase's own bases
     * would spread the fastest pole over every entry of {@code F}, and bury the slow poles in its rounding errors.
     */
    private record Grading(Matrix equations, Matrix nextStates) {
        static Grading of(Matrix e) {
            Svd svd = Svd.of(e);
            double[] weights = Arrays.stream(svd.values())
                    .map(value -> 1 / Math.sqrt(value))
                    .toArray();
            return new Grading(
                    svd.u().scaledColumns(weights).transposed(), svd.v().scaledColumns(weights));
        }
    }

    /** A step whose diagonal blocks are in their final form. */
    private record Coupled(Block finite, Block infinite, Matrix g, Matrix h) {
        Matrix y(Matrix x) {
            return finite.dynamics().times(x).plus(h).scaled(-1);
        }

        Matrix nextX(Matrix x) {
            return y(x).times(infinite.dynamics()).plus(g).scaled(-1);
        }
    }

    private Decoupling(List<DescriptorStep> steps, Staircase staircase, Work work) {
        this.steps = steps;
        this.staircase = staircase;
        gradings = Parallel.map(steps.size(), k -> {
            work.checkCancelled();
            return Grading.of(finiteE(k));
        });
    }

    static WeierstrassForm of(List<DescriptorStep> steps, Staircase staircase, Work work) {
        return new Decoupling(steps, staircase, work).parts(work);
    }

    private WeierstrassForm parts(Work work) {
        List<Coupled> coupled = Parallel.map(steps.size(), k -> {
            work.report("Decoupling the infinite part", (double) k / steps.size());
            return normalised(k);
        });
        List<Matrix> xs = solve(coupled, work);
        List<Block> finite = Parallel.map(steps.size(), k -> finite(k, coupled, xs.get(k)));
        List<Block> infinite = Parallel.map(steps.size(), k -> infinite(coupled.get(k), xs.get(k)));
        checkCondition(infinite, work);
        var pencil = new PeriodicPencil(
                Parallel.map(steps.size(), this::finiteE), Parallel.map(steps.size(), this::finiteA));
        return new WeierstrassForm(finite, infinite, List.of(pencil), staircase.depth(), Noise.NONE);
    }

    private Matrix finiteE(int k) {
        Staircase.Stair stair = staircase.step(k);
        return stair.e.block(0, stair.equations, 0, stair.equations);
    }

    private Matrix finiteA(int k) {
        Staircase.Stair stair = staircase.step(k);
        return stair.a.block(0, stair.equations, 0, stair.states);
    }

    private Coupled normalised(int k) {
        Staircase.Stair stair = staircase.step(k);
        int rows = stair.equations;
        Grading grading = gradings.get(k);
        Matrix states = gradings.get(Math.floorMod(k - 1, steps.size())).nextStates;
        Lu graded = Lu.of(grading.equations.times(finiteE(k)).times(grading.nextStates));
        UnaryOperator<Matrix> solve = block -> graded.solve(grading.equations.times(block));
        Block finite = block(
                k,
                solve.apply(finiteA(k).times(states)),
                solve.apply(stair.left.rowRange(0, rows)),
                stair.right.columnRange(0, stair.states).times(states));
        return new Coupled(
                finite,
                normalisedInfinite(k),
                solve.apply(stair.e.block(0, rows, rows, stair.e.columns())),
                solve.apply(stair.a.block(0, rows, stair.states, stair.a.columns())));
    }

    private Block normalisedInfinite(int k) {
        Staircase.Stair stair = staircase.step(k);
        int rows = stair.a.rows();
        Lu constraints = Lu.of(stair.a.block(stair.equations, rows, stair.states, stair.a.columns()));
        return block(
                k,
                constraints.solve(stair.e.block(stair.equations, rows, stair.equations, stair.e.columns())),
                constraints.solve(stair.left.rowRange(stair.equations, rows)),
                stair.right.columnRange(stair.states, stair.a.columns()));
    }

    private Block block(int k, Matrix dynamics, Matrix left, Matrix right) {
        return new Block(
                dynamics, left.times(steps.get(k).b()), steps.get(k).c().times(right), left, right);
    }

    private List<Matrix> solve(List<Coupled> coupled, Work work) {
        var xs = new ArrayList<Matrix>();
        coupled.forEach(step -> xs.add(Matrix.zeros(step.finite.order(), step.infinite.order())));
        for (int time = 0; time < staircase.depth() + steps.size() - 1; time++) {
            work.checkCancelled();
            int k = time % steps.size();
            xs.set((k + 1) % steps.size(), coupled.get(k).nextX(xs.get(k)));
        }
        return xs;
    }

    /**
     * Projects the original step afresh on the two spectral subspaces. Their errors then count only in second order,
     * and those of the staircase's rotations not at all, which the height of a sharp resonance needs.
     */
    private Block finite(int k, List<Coupled> coupled, Matrix x) {
        Coupled step = coupled.get(k);
        Matrix left = step.finite.left().plus(step.y(x).times(step.infinite.left()));
        Matrix right = step.finite.right();
        Matrix nextRight = coupled.get((k + 1) % steps.size()).finite.right();
        Lu e = Lu.of(left.times(steps.get(k).e().times(nextRight)));
        return block(k, e.solve(left.times(steps.get(k).a().times(right))), e.solve(left), right);
    }

    private static Block infinite(Coupled step, Matrix x) {
        Block own = step.infinite;
        return new Block(
                own.dynamics(),
                own.b(),
                own.c().plus(step.finite.c().times(x)),
                own.left(),
                own.right().plus(step.finite.right().times(x)));
    }

    /** The right basis of the infinite part is as long as the right spectral projector is large. */
    private static void checkCondition(List<Block> infinite, Work work) {
        double largest = infinite.stream()
                .mapToDouble(block -> block.right().maxAbs())
                .max()
                .orElse(0);
        if (!(largest < 1 / Matrix.EPSILON)) {
            throw new RefusalException(
                    Kind.NUMERICAL,
                    "The finite and the infinite part of E and A cannot be told apart in double precision. Eliminate"
                            + " the constraints from the model, or try a larger --rank-tolerance.");
        }
        if (largest > ILL_CONDITIONED) {
            work.warn(
                    "The finite and the infinite part of E and A lie close together: the spectral projectors are"
                            + " about %.0e in size, and results can lose that factor in accuracy.",
                    largest);
        }
    }
}
