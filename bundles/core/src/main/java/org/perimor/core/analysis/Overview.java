package org.perimor.core.analysis;

import java.util.List;
import org.perimor.core.Note;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.internal.Route;
import org.perimor.core.analysis.internal.descriptor.DescriptorSplit;
import org.perimor.core.analysis.internal.parts.CausalPart;
import org.perimor.core.analysis.internal.parts.Poles;
import org.perimor.core.analysis.internal.sparse.SparseSpectrum;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.schur.Multipliers;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.Discretization;
import org.perimor.core.transform.internal.StabilityRule;

/** What kind of model this is, and whether it is stable. */
public final class Overview {
    /** How near to instability a mode may be and still count as stable. */
    public static final Option<Double> MARGIN = StabilityRule.MARGIN;

    /** The options of every analysis: the margin, and how to treat {@code E} and a continuous-time periodic model. */
    public static final List<Option<?>> OPTIONS =
            List.of(MARGIN, ifPeriodic(Discretization.STEP), ifPeriodic(Discretization.SCHEME), Pencil.RANK_TOLERANCE);

    /** How a model's matrices change with time. */
    public enum Kind {
        /** They do not. */
        TIME_INVARIANT("time-invariant"),
        /** They repeat. */
        PERIODIC("periodic"),
        /** They repeat after a transient. */
        EVENTUALLY_PERIODIC("eventually periodic"),
        /** They end. */
        FINITE_HORIZON("finite horizon");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        /** Returns the kind of a model. */
        public static Kind of(Model model) {
            if (model.transientSteps() > 0) {
                return model.period() == 0 ? FINITE_HORIZON : EVENTUALLY_PERIODIC;
            }
            return model.period() == 1 ? TIME_INVARIANT : PERIODIC;
        }

        /** Returns the name in plain words. */
        public String label() {
            return label;
        }
    }

    private final Kind kind;
    private final Poles poles;
    private final boolean hasAll;
    private final int[] finiteOrders;
    private final int index;
    private final List<Note> notes;

    private Overview(Model model, Poles poles, boolean hasAll, int[] finiteOrders, int index, Work work) {
        this.kind = Kind.of(model);
        this.poles = poles;
        this.hasAll = hasAll;
        this.finiteOrders = finiteOrders;
        this.index = index;
        this.notes = work.notes();
    }

    /** Looks at a model. Of a large sparse one, only the dominant multipliers are found. */
    public static Overview of(Model given, Options options, Progress progress) {
        var work = new Work(progress);
        StoredModel model = Route.discretised(given, options, work);
        return Route.take(
                List.of(model),
                own -> new Overview(given, dominant(model, options.get(MARGIN), own), false, given.orders(), 0, own),
                own -> dense(given, model, options, own),
                work);
    }

    private static Overview dense(Model given, StoredModel model, Options options, Work work) {
        CausalPart causal = CausalPart.of(model, options, work);
        Poles poles = Poles.of(causal, options.get(MARGIN), work);
        int[] finiteOrders =
                causal.descriptor().map(DescriptorSplit::finiteOrders).orElse(given.orders());
        return new Overview(
                given,
                poles,
                true,
                finiteOrders,
                causal.descriptor().map(DescriptorSplit::index).orElse(0),
                work);
    }

    /** Returns whether a model is stable by the default margin. */
    public static boolean isStable(Model model) {
        return of(model, Options.NONE, Progress.NONE).isStable();
    }

    private static Poles dominant(StoredModel model, double margin, Work work) {
        SparseSpectrum spectrum = SparseSpectrum.dominant(model, margin, work);
        if (spectrum.verdict() == SparseSpectrum.Verdict.UNDECIDED) {
            work.warn("The search for the dominant modes did not settle whether the model is stable.");
        }
        return new Poles(
                model.timing().isContinuous() ? Multipliers.listed(spectrum.poles()) : spectrum.multipliers(),
                spectrum.verdict() == SparseSpectrum.Verdict.STABLE);
    }

    /** Returns how the matrices change with time. */
    public Kind kind() {
        return kind;
    }

    /** Returns whether no mode was found unstable, marginal or in doubt. A finite horizon is always stable. */
    public boolean isStable() {
        return poles.isStable();
    }

    /**
     * Returns the finite multipliers of the periodic part, largest first. For a continuous-time, time-invariant model
     * these are its poles, rightmost first.
     */
    public List<Multiplier> multipliers() {
        return poles.values();
    }

    /** Returns false if {@link #multipliers()} holds only the dominant ones, as an iteration estimates them. */
    public boolean hasAllMultipliers() {
        return hasAll;
    }

    /** Returns the causal states at each step: all of them, unless {@code E} is singular. */
    public int[] finiteOrders() {
        return finiteOrders.clone();
    }

    /** Returns the length of the longest chain at infinity, which is 0 unless {@code E} is singular. */
    public int index() {
        return index;
    }

    /** Returns the notices and warnings. */
    public List<Note> notes() {
        return notes;
    }

    private static Option<?> ifPeriodic(Option<?> option) {
        return option.onlyFor(model -> model.timing().periodTime().isPresent(), "a periodic continuous-time model");
    }
}
