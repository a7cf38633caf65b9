package org.example.perimor;

import org.perimor.contracts.MethodContract;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.ReductionMethod;

class PodMethodTest extends MethodContract {
    @Override
    protected ReductionMethod method() {
        return new PodMethod();
    }

    @Override
    protected boolean takes(Model model) {
        return !model.timing().isContinuous() && model.transientSteps() == 0;
    }
}
