package org.perimor.core.reduction.internal.lifting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.perimor.core.Progress;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Qr;
import org.perimor.core.linalg.internal.Triangular;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;

/**
 * The projection of a run of balanced steps on a realization of the same lifted step with the fewest states between
 * its ends.
 *
 * <pre>    R_{k+1} [Ar_k Br_k] = [A_k R_k  B_k]        [Ar_k; Cr_k] L_k = [L_{k+1} A_k; C_k]</pre>
 *
 * <p>Both start from the identity, and hold up to states that are never seen or never reached. So least squares solve
 * them, and minimality gives those full rank. Cost: two QR decompositions a step.
 */
final class MinimalProjection {
    private MinimalProjection() {}

    /** Returns the projection at the start of each step. At the first it is the identity. */
    static Projection of(List<Step> steps, List<Step> minimal, Progress progress) {
        List<Matrix> lefts = rights(
                        Realization.periodic(steps).dual().steps(),
                        Realization.periodic(minimal).dual().steps(),
                        progress)
                .stream()
                .map(Matrix::transposed)
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.reverse(lefts);
        Collections.rotate(lefts, 1);
        return new Projection(lefts, rights(steps, minimal, progress));
    }

    /** Each state counts as much as an input, whatever units the minimal steps give it. */
    private static List<Matrix> rights(List<Step> steps, List<Step> minimal, Progress progress) {
        double drive = steps.stream()
                .mapToDouble(step -> Math.max(step.b().maxAbs(), step.c().maxAbs()))
                .max()
                .orElseThrow();
        var rights = new ArrayList<>(List.of(Matrix.identity(steps.get(0).order())));
        for (int k = 0; k + 1 < steps.size(); k++) {
            progress.checkCancelled();
            Step step = steps.get(k);
            double[] weights = Arrays.stream(rights.get(k).columnNorms())
                    .map(length -> length > 0 && drive > 0 ? drive / length : 1)
                    .toArray();
            Matrix reached =
                    step.a().times(rights.get(k)).scaledColumns(weights).beside(step.b());
            Qr qr = Qr.of(minimal.get(k)
                    .a()
                    .scaledColumns(weights)
                    .beside(minimal.get(k).b())
                    .transposed());
            rights.add(
                    Triangular.solve(qr.r(), reached.times(qr.q()).transposed()).transposed());
        }
        return rights;
    }
}
