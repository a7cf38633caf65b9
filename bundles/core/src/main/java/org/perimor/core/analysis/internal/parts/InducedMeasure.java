package org.perimor.core.analysis.internal.parts;

import org.perimor.core.Options;
import org.perimor.core.analysis.internal.Measure;
import org.perimor.core.analysis.internal.norm.InducedNorm;
import org.perimor.core.analysis.internal.norm.Peak;
import org.perimor.core.analysis.internal.norm.StandIn;
import org.perimor.core.internal.Work;
import org.perimor.core.model.internal.StoredModel;

/** The induced norm of a dense model. Its own norm counts its noncausal part in, which no cut changes. */
public record InducedMeasure(Parts parts, Options options) implements Measure {

    @Override
    public Peak norm(Work work) {
        return parts.withNoncausalGains(options, work).norm(work);
    }

    @Override
    public Peak error(StoredModel reduced, Work work) {
        return parts.error(reduced.realization(), work);
    }

    @Override
    public boolean isWithin(StoredModel reduced, double level, Work work) {
        return InducedNorm.isAtMost(
                StandIn.minus(parts.stable(), reduced.realization(), work),
                level - parts.mismatch(),
                parts.stable().noise(),
                work);
    }
}
