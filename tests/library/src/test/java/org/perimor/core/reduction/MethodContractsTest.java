package org.perimor.core.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.perimor.contracts.MethodContract;
import org.perimor.core.model.Model;

/** Perimor's own methods owe what it asks of others. */
class MethodContractsTest {
    @Test
    void everyMethodHasASuiteHere() {
        assertEquals(Reducer.methods().size(), getClass().getDeclaredClasses().length);
    }

    @Nested
    class Balanced extends MethodContract {
        @Override
        protected ReductionMethod method() {
            return Reducer.method("balanced");
        }
    }

    @Nested
    class BalancingFree extends MethodContract {
        @Override
        protected ReductionMethod method() {
            return Reducer.method("balancing-free");
        }
    }

    @Nested
    class Lifted extends MethodContract {
        @Override
        protected ReductionMethod method() {
            return Reducer.method("lifted");
        }

        @Override
        protected boolean takes(Model model) {
            return model.period() > 0;
        }
    }

    @Nested
    class LowRank extends MethodContract {
        @Override
        protected ReductionMethod method() {
            return Reducer.method("low-rank");
        }
    }
}
