package org.perimor.core.transform.internal.pencil;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.internal.Memory;
import org.perimor.core.internal.Parallel;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Lu;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.StoredModel;

/** Chooses the route from a model's steps to its finite and infinite parts. */
public final class Splitter {
    /** The size, relative to its balanced matrix, below which a singular value counts as zero. */
    public static final Option<Double> RANK_TOLERANCE = Option.number(
                    "rank-tolerance",
                    "For a descriptor model: singular values of the balanced E and A below this share of the matrix's"
                            + " size count as zero.")
            .requiring(value -> value > 0 && value < 1, "a number between 0 and 1")
            .withDefault(1e-12)
            .labelled("Rank tolerance", "", Option.Group.ADVANCED)
            .onlyFor(Model::isDescriptor, "a descriptor model");

    /** The split holds about this many square matrices of each step at its peak. */
    private static final int WORKING_COPIES = 20;

    /** An {@code E} whose reciprocal condition is this many tolerances is nonsingular without a second look. */
    private static final double CLEARLY_NONSINGULAR = 1e4;

    private final double tolerance;
    private final Work work;

    private Splitter(double tolerance, Work work) {
        this.tolerance = tolerance;
        this.work = work;
    }

    /** Splits a model, and refuses one whose pencil is singular. A missing {@code E} is the identity. */
    public static WeierstrassForm split(StoredModel model, Options options, Work work) {
        return ifRegular(model, options, work).orElseThrow(() -> singular(model));
    }

    /** Returns the parts of a model, or nothing if its pencil is singular. */
    public static Optional<WeierstrassForm> ifRegular(StoredModel model, Options options, Work work) {
        if (model.timing().isContinuous() && model.steps() > 1) {
            throw new RefusalException(
                    Kind.MODEL, "A descriptor model in continuous time must be time-invariant. Discretise it first.");
        }
        requireFits(model);
        List<DescriptorStep> steps =
                model.storedSteps().stream().map(DescriptorStep::of).collect(Collectors.toCollection(ArrayList::new));
        if (model.period() == 0) {
            DescriptorStep last = steps.get(steps.size() - 1);
            int[] states = IntStream.range(0, last.states()).toArray();
            steps.set(steps.size() - 1, last.selected(new int[0], states, new int[0]));
        }
        var splitter = new Splitter(options.get(RANK_TOLERANCE), work);
        return model.transientSteps() > 0
                ? Optional.of(splitter.withTransient(steps, model.transientSteps()))
                : splitter.periodic(steps, model.timing().isContinuous());
    }

    private static void requireFits(StoredModel model) {
        double entries = 0;
        for (int k = 0; k < model.steps(); k++) {
            Operator a = model.step(k).a();
            int size = Math.max(a.rows(), a.columns());
            if (size > Model.MAX_DENSE_ORDER) {
                throw new RefusalException(
                        Kind.LIMIT,
                        "Step %d has %d states, and E is split off by a dense method, which takes at most %d."
                                + " Eliminate states, or divide the model into smaller ones.",
                        k,
                        size,
                        Model.MAX_DENSE_ORDER);
            }
            entries += (double) size * size;
        }
        Memory.require(WORKING_COPIES * entries, "Splitting off E", "");
    }

    private static RefusalException singular(StoredModel model) {
        long equations =
                model.storedSteps().stream().mapToLong(step -> step.a().rows()).sum();
        long states = Arrays.stream(model.orders()).asLongStream().sum();
        if (equations != states) {
            return new RefusalException(
                    Kind.MODEL,
                    "The pencil of E and A is singular: one period has %d equations for %d states. Give as many"
                            + " equations as states.",
                    equations,
                    states);
        }
        return new RefusalException(
                Kind.MODEL,
                "The pencil of E and A is singular: the equations do not determine the states. Look for a repeated"
                        + " equation or a state that none fixes, such as a circuit without a ground, or lower %s.",
                RANK_TOLERANCE);
    }

    /** Returns the parts of a periodic or time-invariant model, or nothing if its pencil is singular. */
    private Optional<WeierstrassForm> periodic(List<DescriptorStep> steps, boolean isContinuous) {
        List<Optional<Block>> inverted = Parallel.map(steps.size(), k -> {
            work.report("Solving with E", (double) k / steps.size());
            return invertIfClearlyNonsingular(steps.get(k));
        });
        if (inverted.stream().allMatch(Optional::isPresent)) {
            return Optional.of(allFinite(
                    steps, inverted.stream().map(Optional::orElseThrow).toList(), 0));
        }
        var pieces = new ArrayList<WeierstrassForm>();
        for (Component component : Component.of(steps, isContinuous)) {
            Optional<WeierstrassForm> piece =
                    new ComponentSplit(component.select(steps), isContinuous, tolerance).parts(work);
            if (piece.isEmpty()) {
                return piece;
            }
            pieces.add(component.embed(piece.get(), steps));
        }
        return Optional.of(WeierstrassForm.joined(pieces));
    }

    /** Returns the parts of a model with a transient, whose every {@code E} must be nonsingular. */
    private WeierstrassForm withTransient(List<DescriptorStep> steps, int transientSteps) {
        List<Block> finite = Parallel.map(steps.size(), k -> {
            work.report("Solving with E", (double) k / steps.size());
            DescriptorStep step = steps.get(k);
            return invertIfClearlyNonsingular(step).orElseGet(() -> invertScaled(step, k));
        });
        return allFinite(steps, finite, transientSteps);
    }

    private Optional<Block> invertIfClearlyNonsingular(DescriptorStep step) {
        if (step.e().rows() != step.e().columns()) {
            return Optional.empty();
        }
        Lu lu = Lu.of(step.e());
        return step.e().isEmpty() || lu.reciprocalCondition() >= Math.min(1, CLEARLY_NONSINGULAR * tolerance)
                ? Optional.of(inverted(step, lu::solve))
                : Optional.empty();
    }

    private Block invertScaled(DescriptorStep step, int k) {
        Matrix e = step.e();
        if (e.rows() == e.columns()) {
            var scaling = Equilibration.of(new PeriodicPencil(List.of(e), List.of(e)), work);
            double[] rows = scaling.equations().get(0);
            double[] columns = scaling.states().get(0);
            Matrix scaled = e.scaledRows(rows).scaledColumns(columns);
            RankDecision decision = RankDecision.of(Svd.valuesOf(scaled), tolerance, 0);
            if (decision.rank() == e.rows()) {
                if (decision.isClose()) {
                    work.addAll(List.of(decision.warning("E", k)));
                }
                Lu lu = Lu.of(scaled);
                return inverted(step, block -> lu.solve(block.scaledRows(rows)).scaledRows(columns));
            }
        }
        throw new RefusalException(
                Kind.MODEL,
                "E at step %d is singular or not square, which only a periodic model may have. Remove h, or"
                        + " eliminate the constraints from the model.",
                k);
    }

    private static Block inverted(DescriptorStep step, UnaryOperator<Matrix> solve) {
        return new Block(
                solve.apply(step.a()),
                solve.apply(step.b()),
                step.c(),
                solve.apply(Matrix.identity(step.equations())),
                Matrix.identity(step.states()));
    }

    private static WeierstrassForm allFinite(List<DescriptorStep> steps, List<Block> finite, int transientSteps) {
        List<PeriodicPencil> pencils = transientSteps == steps.size()
                ? List.of()
                : List.of(PeriodicPencil.of(steps.subList(transientSteps, steps.size())));
        return new WeierstrassForm(finite, steps.stream().map(Block::empty).toList(), pencils, 0, Noise.NONE);
    }
}
