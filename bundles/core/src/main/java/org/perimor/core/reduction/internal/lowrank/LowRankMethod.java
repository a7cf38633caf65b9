package org.perimor.core.reduction.internal.lowrank;

import java.util.List;
import org.perimor.core.Option;
import org.perimor.core.Progress;
import org.perimor.core.gramian.internal.lowrank.LowRankGramians;
import org.perimor.core.gramian.internal.lowrank.SolverSettings;
import org.perimor.core.internal.Work;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Problem;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Truncation;
import org.perimor.core.reduction.internal.BalancedTruncation;
import org.perimor.core.reduction.internal.LowRankBound;
import org.perimor.core.reduction.internal.SparseProblem;

/**
 * Balanced truncation on low-rank Gramian factors, for large sparse models. Source: Chahlaoui and Van Dooren (2002).
 */
public final class LowRankMethod implements ReductionMethod {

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
        return List.of(
                SolverSettings.SOLVER,
                SolverSettings.RANK,
                SolverSettings.TOLERANCE,
                SolverSettings.ITERATIONS,
                PROJECTION);
    }

    @Override
    public boolean isSparse() {
        return true;
    }

    @Override
    public Truncation analyse(Problem problem, Progress progress) {
        SparseProblem sparse = problem instanceof SparseProblem same
                ? same
                : new SparseProblem(problem.given(), StoredModel.of(problem.model()), problem.options());
        if (problem.options().get(PROJECTION).equals("two-sided")) {
            return Truncation.balanced(sparse, sparse.gramians(progress), sparse.bound(progress), progress);
        }
        Work work = Work.of(progress);
        LowRankGramians gramians = sparse.lowRank(work);
        var dominant = new DominantSubspaces(gramians.balancing().factors());
        return new BalancedTruncation(
                sparse,
                gramians.balancing().values(),
                dominant::clip,
                dominant::projection,
                new LowRankBound(dominant, gramians),
                false,
                work.notes());
    }
}
