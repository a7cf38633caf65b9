package org.perimor.core.analysis.internal;

import org.perimor.core.analysis.internal.norm.Peak;
import org.perimor.core.internal.Work;
import org.perimor.core.model.internal.StoredModel;

/** What "norm" and "error" mean. It serves the search for orders and the result alike. */
public interface Measure {

    Peak norm(Work work);

    /** Returns the error of a reduction of the part that methods see. It is infinite if that is not stable. */
    Peak error(StoredModel reduced, Work work);

    /** Returns whether the error is at most the level. A search asks this often, so a quicker answer pays. */
    boolean isWithin(StoredModel reduced, double level, Work work);
}
