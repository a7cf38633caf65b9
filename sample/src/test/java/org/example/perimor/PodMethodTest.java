package org.example.perimor;

import org.perimor.contracts.MethodContract;
import org.perimor.core.reduction.ReductionMethod;

class PodMethodTest extends MethodContract {
    @Override
    protected ReductionMethod method() {
        return new PodMethod();
    }
}
