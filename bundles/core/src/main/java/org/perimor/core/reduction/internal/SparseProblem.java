package org.perimor.core.reduction.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.analysis.Pencil;
import org.perimor.core.analysis.internal.sparse.SparseGain;
import org.perimor.core.analysis.internal.sparse.SparseSpectrum;
import org.perimor.core.gramian.internal.Balancing;
import org.perimor.core.gramian.internal.GramianFactors;
import org.perimor.core.gramian.internal.Monodromy;
import org.perimor.core.gramian.internal.lowrank.LowRankGramians;
import org.perimor.core.gramian.internal.lowrank.SolverSettings;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Lazy;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.model.Projections;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.ErrorBound;
import org.perimor.core.reduction.Gauge;
import org.perimor.core.reduction.Gramians;
import org.perimor.core.transform.internal.StabilityRule;

/** A model that goes to a sparse method as it is stored. Nothing is asked of it until the method asks. */
public final class SparseProblem extends PosedProblem {
    private final Lazy<SparseSystem> system =
            new Lazy<>(work -> SparseSystem.of(whole(), work).requireFewChannels());
    private final Lazy<SparseSpectrum> spectrum = new Lazy<>(
            work -> SparseSpectrum.dominant(system.get(work), options().get(StabilityRule.MARGIN), work)
                    .requireNotUnstable());
    private final Lazy<LowRankGramians> lowRank = new Lazy<>(this::solve);
    private volatile Map<String, double[]> convergence = Map.of();
    private final MeasureGauge measure =
            new MeasureGauge(new Lazy<>(work -> new SparseGain(system.get(work), spectrum.get(work))), true);

    public SparseProblem(Model given, StoredModel whole, Options options) {
        super(given, whole, options);
        if (whole.timing().isContinuous() && whole.steps() > 1) {
            throw new RefusalException(
                    Kind.MODEL, "A sparse method takes a periodic model in discrete time. Discretize it first.");
        }
    }

    private LowRankGramians solve(Work work) {
        SparseSpectrum modes = spectrum.get(work);
        SolverSettings settings = modes.settings(SolverSettings.of(options()));
        LowRankGramians found = LowRankGramians.of(system.get(work), modes.radius(), settings, work);
        work.notice(
                "The Gramians are approximate, of rank up to %d, by %s. So the bounds and the error are estimates.",
                found.rank(), found.solver().label());
        if (modes.verdict() == SparseSpectrum.Verdict.UNDECIDED
                && settings.iterations().isEmpty()) {
            work.notice("The modes that the inputs reach or the outputs see are stable. The others were not decided.");
        }
        if (whole().isDescriptor() && options().has(Pencil.RANK_TOLERANCE)) {
            work.notice("%s had no effect, since a sparse method solves with E as it is.", Pencil.RANK_TOLERANCE);
        }
        convergence = found.convergence();
        return found;
    }

    /** Returns the Gramians in the scaled states of the iterations. */
    public LowRankGramians lowRank(Work work) {
        return lowRank.get(work);
    }

    @Override
    public StoredModel model() {
        return whole();
    }

    @Override
    public Gramians gramians(Progress progress) {
        Work work = Work.of(progress);
        Balancing own = lowRank(work).balancing();
        return new StoredGramians(own.factors().moved(system.get(work).scaling()::restore), Optional.of(own));
    }

    @Override
    Balancing balancing(GramianFactors factors, Work work) {
        return super.balancing(factors.moved(system.get(work).scaling()::apply), work);
    }

    /** The values of a period that follows a transient come from a raised Gramian, and give no lower bound. */
    @Override
    public ErrorBound bound(Progress progress) {
        LowRankGramians found = lowRank(Work.of(progress));
        int start = model().transientSteps();
        List<double[]> values = found.balancing().values();
        return new LowRankBound(
                new BalancedBound(start, start == 0 ? values : values.subList(0, start), List.of()), found);
    }

    @Override
    public Gauge measure() {
        return measure;
    }

    @Override
    Approximation project(Projection projection, Work work) {
        Realization reduced = system.get(work).projected(projection);
        if (!Monodromy.isStable(reduced, work)) {
            throw new RefusalException(
                    Kind.NUMERICAL,
                    "The reduced model of order %d is unstable, because the Gramians are too rough for it. Choose"
                            + " another order, a lower --tolerance, or a higher --rank or --iterations.",
                    reduced.maxOrder());
        }
        return new Approximation(
                model().with(reduced),
                system.get(work).restored(projection).map(Projections.class::cast),
                List.of(),
                List.of());
    }

    @Override
    Approximation finish(Approximation part) {
        Model named = part.model().toBuilder()
                .timing(model().timing())
                .names(model().names().withoutStates())
                .build();
        return new Approximation(named, part.projections(), part.figures(), part.notes());
    }

    @Override
    Map<String, double[]> convergence() {
        return convergence;
    }
}
