package org.perimor.core.reduction.internal;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.perimor.core.Option;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.RefusalException.Kind;
import org.perimor.core.analysis.Overview;
import org.perimor.core.analysis.internal.sparse.SparseGain;
import org.perimor.core.analysis.internal.sparse.SparseSpectrum;
import org.perimor.core.analysis.internal.sparse.SparseSpectrum.Verdict;
import org.perimor.core.gramian.internal.lowrank.LowRankGramians;
import org.perimor.core.gramian.internal.lowrank.Settings;
import org.perimor.core.gramian.internal.lowrank.Solver;
import org.perimor.core.gramian.internal.lowrank.SparseSystem;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Truncation;

/**
 * Balanced truncation on low-rank Gramian factors, for large sparse models. Source: Chahlaoui and Van Dooren (2002).
 */
public final class LowRankMethod implements ReductionMethod {
    public static final Option<String> SOLVER = Option.choice(
                    "solver",
                    "How to find the Gramians: recursion suits a finite horizon or strong damping, krylov a lightly"
                            + " damped periodic model, and rational a time-invariant one.",
                    "auto",
                    "recursion",
                    "krylov",
                    "rational")
            .labelled("Solver", "", Option.Group.ADVANCED);

    public static final Option<Integer> RANK = Option.integer(
                    "rank", "The most columns of a Gramian factor. By default the tolerance decides.")
            .requiring(rank -> rank >= 1, "a whole number from 1")
            .labelled("Largest rank", "", Option.Group.ADVANCED);

    public static final Option<Double> TOLERANCE = Option.number(
                    "tolerance",
                    "The accuracy of a Gramian factor, relative to its norm: by default 1e-10, or 1e-7 where that"
                            + " is costly.")
            .requiring(value -> value >= Settings.LEAST_TOLERANCE && value <= 0.1, "a number from 1e-15 to 0.1")
            .labelled("Tolerance", "", Option.Group.ADVANCED);

    public static final Option<Integer> ITERATIONS = Option.integer(
                    "iterations", "Stop the solver after this many iterations, and reduce with what it has reached.")
            .requiring(count -> count >= 1, "a whole number from 1")
            .labelled("Most iterations", "", Option.Group.ADVANCED);

    public static final Option<String> PROJECTION = Option.choice(
                    "projection",
                    "two-sided balances both Gramians; dominant keeps the directions that the inputs reach most,"
                            + " whatever the outputs see.",
                    "two-sided",
                    "dominant")
            .labelled("Projection", "", Option.Group.ADVANCED);

    @Override
    public String id() {
        return "low-rank";
    }

    @Override
    public String label() {
        return "Low-rank balanced truncation";
    }

    @Override
    public String description() {
        return "For large sparse models: approximates the Gramians by a few columns, so bounds and errors are"
                + " estimates.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SOLVER, RANK, TOLERANCE, ITERATIONS, PROJECTION);
    }

    @Override
    public boolean isSparse() {
        return true;
    }

    @Override
    public Truncation analyse(Model model, Options options, Progress progress) {
        if (model.timing().isContinuous() && model.steps() > 1) {
            throw new RefusalException(
                    Kind.MODEL, "The low-rank method takes a periodic model in discrete time. Discretize it first.");
        }
        var work = new Work(progress);
        SparseSystem system = SparseSystem.of(StoredModel.of(model), work);
        system.requireFewChannels();
        SparseSpectrum spectrum = SparseSpectrum.dominant(system, options.get(Overview.MARGIN), work)
                .requireNotUnstable();
        Settings settings = spectrum.settings(settings(options));
        LowRankGramians gramians = LowRankGramians.of(system, spectrum.radius(), settings, work);
        work.notice(
                "The Gramians are approximate, of rank up to %d, by %s. So the bounds and the error are estimates.",
                gramians.rank(), gramians.solver().label());
        if (spectrum.verdict() == Verdict.UNDECIDED && settings.iterations().isEmpty()) {
            work.notice("The modes that the inputs reach or the outputs see are stable. The others were not decided.");
        }
        LowRankCut cut = options.get(PROJECTION).equals("dominant")
                ? new DominantCut(gramians.balancing())
                : new TwoSidedCut(gramians.balancing(), system);
        return new LowRankTruncation(system, gramians, cut, new SparseGain(system, spectrum), work.notes());
    }

    private static Settings settings(Options options) {
        var settings = new Settings(
                Solver.valueOf(options.get(SOLVER).toUpperCase(Locale.ROOT)),
                Settings.DEFAULT.tolerance(),
                Settings.DEFAULT.acceptable(),
                options.find(RANK).orElse(Settings.DEFAULT.rank()),
                options.find(ITERATIONS).map(OptionalInt::of).orElse(OptionalInt.empty()));
        return options.find(TOLERANCE).map(settings::withTolerance).orElse(settings);
    }
}
