package org.perimor.core.reduction.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.perimor.core.Note;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.analysis.internal.sparse.SparseGain;
import org.perimor.core.bound.Bounds;
import org.perimor.core.gramian.internal.Monodromy;
import org.perimor.core.gramian.internal.lowrank.Accuracy;
import org.perimor.core.gramian.internal.lowrank.LowRankGramians;
import org.perimor.core.gramian.internal.lowrank.Solver;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Projections;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Figure;
import org.perimor.core.reduction.Gauge;
import org.perimor.core.reduction.Truncation;

/** A model with low-rank Gramian factors. It returns only stable models, and measures them against the full one. */
final class LowRankTruncation implements Truncation {
    private final SparseSystem system;
    private final LowRankGramians gramians;
    private final LowRankCut cut;
    private final SparseGain gain;
    private final List<Note> notes;

    LowRankTruncation(
            SparseSystem system, LowRankGramians gramians, LowRankCut cut, SparseGain gain, List<Note> notes) {
        this.system = system;
        this.gramians = gramians;
        this.cut = cut;
        this.gain = gain;
        this.notes = notes;
    }

    @Override
    public List<double[]> values() {
        return gramians.balancing().values();
    }

    @Override
    public int[] orders(int[] limits) {
        return cut.clip(limits);
    }

    @Override
    public Bounds bounds(int[] limits) {
        Bounds exact = cut.bounds(orders(limits));
        return new Bounds(exact.lower(), exact.upper(), true, exact.source(), exact.terms())
                .widened(2 * gramians.uncertainty());
    }

    @Override
    public Approximation truncate(int[] limits, Progress progress) {
        var work = new Work(progress);
        work.report("Projecting", Double.NaN);
        Projection projection = cut.projection(orders(limits));
        Realization reduced = system.projected(projection);
        if (!Monodromy.isStable(reduced, work)) {
            throw new RefusalException(
                    Kind.NUMERICAL,
                    "The reduced model of order %d is unstable, because the Gramians are too rough for it. Choose"
                            + " another order, a lower --tolerance, or a higher --rank or --iterations.",
                    reduced.maxOrder());
        }
        return new Approximation(
                system.model().with(reduced),
                system.restored(projection).map(Projections.class::cast),
                figures(),
                work.notes());
    }

    private List<Figure> figures() {
        Accuracy accuracy = gramians.accuracy();
        var figures = new ArrayList<>(List.of(
                new Figure("gramianRank", "Rank of the Gramian factors", gramians.rank()),
                new Figure("gramianResidual", "Residual of the Gramian factors", gramians.residual()),
                new Figure("noiseLevel", "Noise level of the factors", accuracy.noiseLevel())));
        if (gramians.solver() == Solver.RECURSION) {
            figures.add(new Figure("gramianError", "Estimated error of the Gramians", accuracy.gramianError()));
            figures.add(new Figure("worstGramianError", "The same in the worst case", accuracy.worstGramianError()));
        }
        return figures;
    }

    @Override
    public Optional<Gauge> gauge() {
        return Optional.of(new MeasureGauge(gain));
    }

    @Override
    public Map<String, double[]> convergence() {
        return gramians.convergence();
    }

    @Override
    public List<Note> notes() {
        return notes;
    }
}
