package org.perimor.core.reduction.internal;

import org.perimor.core.Progress;
import org.perimor.core.analysis.internal.Measure;
import org.perimor.core.internal.Lazy;
import org.perimor.core.internal.Work;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.reduction.Gauge;

/** A measure as the exported interface shows it. */
record MeasureGauge(Lazy<Measure> measure, boolean isEstimate) implements Gauge {

    @Override
    public double norm(Progress progress) {
        return measure.get(Work.of(progress)).norm(Work.of(progress)).norm();
    }

    @Override
    public double error(Model reduced, Progress progress) {
        return measure.get(Work.of(progress))
                .error(StoredModel.of(reduced), Work.of(progress))
                .norm();
    }

    @Override
    public boolean isWithin(Model reduced, double level, Progress progress) {
        return measure.get(Work.of(progress)).isWithin(StoredModel.of(reduced), level, Work.of(progress));
    }
}
