package org.perimor.core.reduction.internal;

import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Approximation;

/**
 * A reduction of the part that methods see, as it is measured.
 *
 * @param correction what was added to the method's model, in the induced norm
 */
record Cut(Approximation part, double correction) {
    StoredModel model() {
        return StoredModel.of(part.model());
    }
}
