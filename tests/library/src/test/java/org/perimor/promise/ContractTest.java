package org.perimor.promise;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class ContractTest {
    @Test
    void aLostOfferAndANewDemandAreBreachesAndNothingElseIs() {
        var today = new Contract();
        today.offer("Format", Contract.OPEN);
        today.offer("Format", "added()");
        today.demand("Format", "added()");
        today.offer("Later", Contract.OPEN);
        today.demand("Later", "run()");
        assertEquals(
                List.of("Gone: Format lost()", "New: Format demands added()"),
                today.breaches(List.of("Format may be implemented", "Format lost()", "Format demands read()")));
    }
}
