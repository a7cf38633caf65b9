package org.perimor.core.reduction.internal;

import java.util.List;
import org.perimor.core.analysis.internal.Measure;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Approximation;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.Truncation;

/** A model as the pipeline holds it: the part that the method cuts, and the way back from a cut to a whole model. */
interface Subject {
    /** Returns the whole model. */
    StoredModel model();

    Truncation truncation();

    Measure measure();

    /** Returns the Hankel singular values for the user. */
    List<double[]> values();

    /** Returns the states at each step that every reduction keeps, apart from noncausal ones. */
    int[] keptOrders();

    int unstableOrder();

    /** Returns the size of the errors that rounding alone makes in a response. */
    double rounding();

    /** Returns whether {@link #cut} may add to the method's bound. */
    boolean correctsCuts();

    Cut cut(int[] limits, Work work);

    /** Returns the whole reduced model. */
    Approximation finish(Approximation part);

    List<Reduction.OutputError> errorByOutput(Model part, Work work);

    /**
     * The reduced part, as the gauge measures it.
     *
     * @param correction what was added to the method's model, in the induced norm
     */
    record Cut(Approximation part, double correction) {}
}
