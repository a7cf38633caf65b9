package org.perimor.core.analysis.internal.descriptor;

import java.util.List;
import org.perimor.core.linalg.internal.Matrix;

/** The matrices {@code E_k} and {@code A_k} of one period. {@code E_k} acts on the states of the step after k. */
record PeriodicPencil(List<Matrix> e, List<Matrix> a) {
    static PeriodicPencil of(List<DescriptorStep> steps) {
        return new PeriodicPencil(
                steps.stream().map(DescriptorStep::e).toList(),
                steps.stream().map(DescriptorStep::a).toList());
    }

    int period() {
        return a.size();
    }

    int next(int k) {
        return (k + 1) % period();
    }

    int previous(int k) {
        return (k + period() - 1) % period();
    }
}
