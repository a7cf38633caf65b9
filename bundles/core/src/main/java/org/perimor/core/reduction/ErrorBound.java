package org.perimor.core.reduction;

import java.util.List;
import org.perimor.core.bound.Bounds;

/**
 * What is known of the error of a truncation before it is measured. Clients may implement this interface.
 *
 * @since 0.2
 */
@FunctionalInterface
public interface ErrorBound {
    /** Returns the bounds of keeping, at each step, that many of the singular values of {@code R' S}. This is quick. */
    Bounds of(List<double[]> values, int[] orders);

    /** Returns what else is to be reported of that cut. */
    default List<Figure> figures(List<double[]> values, int[] orders) {
        return List.of();
    }
}
