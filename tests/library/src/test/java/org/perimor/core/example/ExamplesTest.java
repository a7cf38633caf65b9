package org.perimor.core.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.RefusalException;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.Target;

class ExamplesTest {
    static Stream<Example> examples() {
        return Examples.all().stream();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleReducesToTheDefaultTarget(Example example) {
        Model model = Examples.build(example.name() + (example.defaultSize().isPresent() ? ":6" : ""));
        Reduction reduction = Reducer.reduce(model, Target.DEFAULT);
        assertTrue(reduction.error().orElseThrow() <= 0.01 * reduction.norm().orElseThrow());
        assertTrue(reduction.error().orElseThrow() <= reduction.bounds().upper());
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theSmallestAndAHugeSizeGiveAModelOrARefusal(Example example) {
        for (String size : List.of(":1", ":9999999")) {
            try {
                assertTrue(Examples.build(example.name() + size).steps() > 0);
            } catch (RefusalException e) {
                assertTrue(e.getMessage().endsWith("."), e::getMessage);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rotor:0", "rotor:-3", "rotor:many", "rotor:", "four-mass:3", "turbine", ""})
    void aBadNameOrSizeIsRefused(String name) {
        assertEquals(
                RefusalException.Kind.ARGUMENT,
                assertThrows(RefusalException.class, () -> Examples.build(name)).kind());
    }
}
