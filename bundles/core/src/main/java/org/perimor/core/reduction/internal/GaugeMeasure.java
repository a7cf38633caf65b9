package org.perimor.core.reduction.internal;

import org.perimor.core.analysis.internal.Measure;
import org.perimor.core.analysis.internal.norm.Peak;
import org.perimor.core.internal.Work;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Gauge;

/** A method's own way to measure. */
record GaugeMeasure(Gauge gauge) implements Measure {
    static Measure of(Gauge gauge, Work work) {
        return gauge instanceof MeasureGauge own ? own.measure().get(work) : new GaugeMeasure(gauge);
    }

    @Override
    public Peak norm(Work work) {
        return Peak.of(gauge.norm(work));
    }

    @Override
    public Peak error(StoredModel reduced, Work work) {
        return Peak.of(gauge.error(reduced, work));
    }

    @Override
    public boolean isWithin(StoredModel reduced, double level, Work work) {
        return gauge.isWithin(reduced, level, work);
    }
}
