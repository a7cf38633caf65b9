package org.perimor.core.analysis.internal.descriptor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.internal.Parallel;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Operator;
import org.perimor.core.linalg.internal.precise.PreciseMatrix;
import org.perimor.core.linalg.internal.precise.PreciseStep;
import org.perimor.core.model.Projections;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.core.transform.internal.pencil.Block;
import org.perimor.core.transform.internal.pencil.NoncausalPart;
import org.perimor.core.transform.internal.pencil.Splitter;
import org.perimor.core.transform.internal.pencil.WeierstrassForm;

/**
 * A descriptor model as the sum of a causal part, which is a standard system, and a noncausal part:
 *
 * <pre>    x_{k+1} = F_k x_k + B_k u_k    N_k z_{k+1} = z_k + G_k u_k    y_k = C_k x_k + H_k z_k + D_k u_k</pre>
 *
 * <p>The causal part goes through the pipeline like any model, and the noncausal part is put back at the end. Cost:
 * O(n^3) for each step and level of the staircase, or one LU a step if no {@code E} is singular. Source:
 * Benner, Hossain and Stykel, sections 2 to 4.
 */
public final class DescriptorSplit {
    private final StoredModel model;
    private final WeierstrassForm parts;
    private final Realization causal;
    private final NoncausalBalancing balancing;
    private final NoncausalPart minimal;

    private DescriptorSplit(StoredModel model, WeierstrassForm parts, Work work) {
        this.model = model;
        this.parts = parts;
        causal = parts.causal(model);
        balancing = causal.isContinuous()
                ? NoncausalBalancing.continuous(parts, work)
                : NoncausalBalancing.discrete(parts, work);
        minimal = balancing.minimal(work);
    }

    /** Splits a model, and refuses one whose pencil is singular. A missing {@code E} is the identity. */
    public static DescriptorSplit of(StoredModel model, Options options, Work work) {
        return new DescriptorSplit(model, Splitter.split(model, options, work), work);
    }

    /** Returns whether the equations of a model determine its states. */
    public static boolean isRegular(StoredModel model, Options options, Work work) {
        return Splitter.ifRegular(model, options, work).isPresent();
    }

    /** Returns the finite part as a standard system, with the model's {@code D}. */
    public Realization causal() {
        return causal;
    }

    /** Returns the steps of {@link #causal()} again, from the model's own matrices and with 32 digits. */
    public List<PreciseStep> preciseSteps() {
        return Parallel.map(model.steps(), k -> {
            StoredStep step = model.step(k);
            Operator e = step.e();
            if (e == null || causal.next(k) == model.steps()) {
                return PreciseStep.of(
                        causal.step(k).a(), causal.step(k).b(), causal.step(k).c());
            }
            PreciseMatrix left = PreciseMatrix.of(parts.finite().get(k).left());
            return PreciseStep.of(step.a(), step.b(), step.c())
                    .projected(left, PreciseMatrix.of(parts.finite().get(k).right()))
                    .solvedWith(left.times(PreciseMatrix.product(
                            e,
                            PreciseMatrix.of(parts.finite().get(causal.next(k)).right()))));
        });
    }

    /**
     * Returns the projection of the model on its causal part, whose {@code L_{k+1}} acts on the equations of step k.
     * After a transient, two steps lead to the same state; so there every {@code L} acts on the states themselves.
     */
    public Projection causalProjection() {
        List<Matrix> rights = parts.finite().stream().map(Block::right).toList();
        return model.transientSteps() > 0 ? new Projection(rights, rights) : projection(parts.finite());
    }

    /** Returns the projection of the model on all its infinite states, before they are balanced. */
    public Projection noncausalProjection() {
        return projection(parts.infinite());
    }

    private static Projection projection(List<Block> blocks) {
        var lefts = new ArrayList<>(blocks.stream().map(Block::left).toList());
        Collections.rotate(lefts, 1);
        return new Projection(lefts, blocks.stream().map(Block::right).toList());
    }

    /** Returns the factors of the noncausal Gramians, in the states of {@link #noncausalProjection()}. */
    public GramianFactors noncausalFactors(Progress progress) {
        return NoncausalGramians.of(parts.noncausal(), progress);
    }

    public int[] finiteOrders() {
        return causal.orders();
    }

    /** Returns the nilpotency index of the product of one period's {@code N_k}: 0 if there is no infinite part. */
    public int index() {
        return (parts.depth() + model.steps() - 1) / model.steps();
    }

    /**
     * Returns the finite multipliers, or poles in continuous time, largest first: as many as the narrowest step of the
     * periodic part has finite states.
     */
    public List<Multiplier> multipliers(Progress progress) {
        int count = Arrays.stream(finiteOrders(), model.transientSteps(), model.steps())
                .min()
                .orElse(0);
        var multipliers = new ArrayList<Multiplier>();
        parts.pencils().forEach(pencil -> multipliers.addAll(pencil.multipliers(progress)));
        multipliers.sort(Multiplier.LARGEST_FIRST);
        multipliers.addAll(Collections.nCopies(count - multipliers.size(), new Multiplier(0, 0, 0)));
        return List.copyOf(multipliers);
    }

    /** Returns the noncausal Hankel singular values: one for each infinite state of a step, largest first. */
    public List<double[]> noncausalValues(Work work) {
        if (balancing.timeUnit() != 1) {
            work.notice(
                    "The noncausal Hankel singular values depend on the unit of time, and are given for %.0e s.",
                    balancing.timeUnit());
        }
        return balancing.values();
    }

    /** Returns whether no output depends on later inputs, or on their derivatives. */
    public boolean isCausal() {
        return minimal.isEmpty() || minimal.depth() <= 1;
    }

    /** Returns whether the response of a continuous-time model grows without bound with the frequency. */
    public boolean isImproper() {
        return causal.isContinuous() && minimal.depth() > 1 && !minimal.isEmpty();
    }

    /**
     * Returns the model of a new causal part followed by the balanced noncausal states. If there are none of those, it
     * has no {@code E}.
     */
    public StoredModel assemble(Realization reducedCausal) {
        if (minimal.isEmpty()) {
            return model.with(reducedCausal);
        }
        return model.withSteps(IntStream.range(0, model.steps())
                .mapToObj(k -> assemble(reducedCausal.step(k), minimal.at(k)))
                .toList());
    }

    private static StoredStep assemble(Step causal, Block noncausal) {
        return new StoredStep(
                Matrix.blockDiagonal(causal.a(), Matrix.identity(noncausal.order())),
                causal.b().above(noncausal.b()),
                causal.c().beside(noncausal.c()),
                causal.d(),
                Matrix.blockDiagonal(Matrix.identity(causal.nextOrder()), noncausal.dynamics()));
    }

    /** Returns the projections from the original to what {@link #assemble} makes of a projection of the causal part. */
    public Projections extend(Projection onCausal) {
        Projection finite = causalProjection().then(onCausal);
        return minimal.isEmpty() ? finite : finite.and(projection(minimal.blocks()));
    }

    /**
     * Returns a standard system with the model's induced and H2 norms, and its singular values at every frequency. Its
     * inputs need not be the model's. An improper model is refused.
     *
     * @param finite the causal part, in any states
     */
    public Realization normEquivalent(Realization finite) {
        if (minimal.isEmpty()) {
            return finite;
        }
        if (isImproper()) {
            throw new RefusalException(
                    Kind.MODEL,
                    "The model is improper: its response grows without bound with the frequency, so its norms are"
                            + " infinite. Take the norm of its difference from a reduced model instead.");
        }
        if (minimal.depth() > 1) {
            return AllPassCompletion.of(finite, balancing.inputNormal());
        }
        return finite.map((k, step) -> {
            Matrix d = step.d().minus(minimal.at(k).c().times(minimal.at(k).b()));
            return step.withD(d.norm() <= parts.noise().at(0) ? d.scaled(0) : d);
        });
    }

    /**
     * Returns what the noncausal part adds to the outputs at the times from 0 on. The last input is held beyond the
     * end. In continuous time the inputs are held between the times, and the impulses at their jumps are left out.
     */
    public List<Matrix> noncausalOutputs(List<Matrix> inputs) {
        if (inputs.isEmpty()) {
            return List.of();
        }
        if (causal.isContinuous()) {
            Matrix constant = minimal.coefficient(0);
            return inputs.stream().map(constant::times).toList();
        }
        if (minimal.isEmpty()) {
            return IntStream.range(0, inputs.size())
                    .mapToObj(time -> Matrix.zeros(
                            causal.step(model.stepAt(time)).outputs(),
                            inputs.get(time).columns()))
                    .toList();
        }
        Matrix last = inputs.get(inputs.size() - 1);
        IntFunction<Matrix> held = time -> Matrix.of(
                minimal.at(time).b().columns(), last.columns(), (i, j) -> i < last.rows() ? last.get(i, j) : 0);
        return minimal.outputs(
                inputs.size(), last.columns(), time -> time < inputs.size() ? inputs.get(time) : held.apply(time));
    }

    /**
     * Returns the {@code M_j} of the noncausal part's response {@code sum M_j z^j}, lifted at step 0, or {@code sum M_j
     * s^j} in continuous time. There are none if the model is causal.
     */
    public List<Matrix> noncausalPolynomial() {
        return IntStream.rangeClosed(0, minimal.isEmpty() ? -1 : minimal.degree())
                .mapToObj(minimal::coefficient)
                .toList();
    }
}
