package org.perimor.core.reduction.internal;

import java.util.ArrayList;
import java.util.List;
import org.perimor.core.bound.Bounds;
import org.perimor.core.gramian.internal.lowrank.Accuracy;
import org.perimor.core.gramian.internal.lowrank.LowRankGramians;
import org.perimor.core.gramian.internal.lowrank.Solver;
import org.perimor.core.reduction.ErrorBound;
import org.perimor.core.reduction.Figure;

/**
 * A bound that would hold if the factors were exact, as the estimate that it is, with what is known of their accuracy.
 */
public record LowRankBound(ErrorBound exact, LowRankGramians gramians) implements ErrorBound {
    @Override
    public Bounds of(List<double[]> values, int[] orders) {
        Bounds bounds = exact.of(values, orders);
        return new Bounds(bounds.lower(), bounds.upper(), true, bounds.source(), bounds.terms())
                .widened(2 * gramians.uncertainty());
    }

    @Override
    public List<Figure> figures(List<double[]> values, int[] orders) {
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
}
