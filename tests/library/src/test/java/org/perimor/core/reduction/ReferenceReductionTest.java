package org.perimor.core.reduction;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;
import static org.perimor.testing.Closeness.assertLeading;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.Norms;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;
import org.perimor.testing.Cases;
import org.perimor.testing.Reference;

@Tag("backends")
class ReferenceReductionTest {
    @ParameterizedTest
    @CsvSource({
        "cases/cart-turbine.mat, cases/cart-turbine.mat, balanced",
        "cases/cart-turbine.mat, cases/cart-turbine.mat, balancing-free",
        "cases/varying-orders.mat, cases/varying-orders.mat, balanced",
        "cases/badly-scaled.mat, cases/varying-orders.mat, balanced",
        "cases/badly-scaled.mat, cases/varying-orders.mat, balancing-free",
        "cases/unstable.mat, cases/unstable.mat, balanced",
        "data/iea-15mw, data/iea-15mw/*.lin, balanced"
    })
    void valuesBoundsAndErrors(String file, String key, String method) {
        JsonNode entry = Reference.expected(key);
        JsonNode expected = entry.has("stablePart") ? entry.get("stablePart") : entry;
        Model model = evenlySampled(Cases.model(file));
        Analysis analysis = Reducer.analyse(model, Reducer.method(method), Options.NONE, Progress.NONE);

        List<double[]> values = analysis.hankelValues();
        // The reference counts two states of the IEA turbine that touch nothing.
        int hidden = file.equals("data/iea-15mw") ? 2 : 0;
        assertEquals(entry.path("unstableOrder").asInt() - hidden, analysis.unstableOrder());
        assertLeading(Reference.doubles(expected.get("hsvAtStep0")), values.get(0), 1e-8);
        assertLeading(Reference.doubles(expected.get("hsvAtLastStep")), values.get(values.size() - 1), 1e-8);
        for (JsonNode cut : expected.get("truncations")) {
            Reduction reduction = analysis.reduce(Target.order(cut.get("order").asInt() + analysis.unstableOrder()));
            assertClose(cut.get("errorBound").asDouble(), reduction.bounds().upper(), 1e-6);
            assertClose(cut.get("lowerBound").asDouble(), reduction.bounds().lower(), 1e-6);
            assertClose(cut.get("error").asDouble(), reduction.error().orElseThrow(), 1e-6);
            assertClose(expected.get("induced").asDouble(), reduction.norm().orElseThrow(), 1e-6);
        }
    }

    /** The reference holds each sample for an equal share of the turn, and the azimuths are not quite that even. */
    private static Model evenlySampled(Model model) {
        if (!model.timing().isContinuous()) {
            return model;
        }
        double period = model.timing().periodTime().orElseThrow();
        double[] times = IntStream.range(0, model.steps())
                .mapToDouble(k -> period * k / model.steps())
                .toArray();
        return model.toBuilder()
                .timing(Timing.continuousPeriodic(period, times))
                .build();
    }

    @Test
    void theTurbineNeedsFiveStatesForATenthOfAPercent() {
        Reduction reduction = Reducer.reduce(
                Cases.model("cases/cart-turbine.mat"), Target.error(0.1).percent());
        assertEquals(5, Arrays.stream(reduction.orders()).max().orElseThrow());
        assertTrue(reduction.error().orElseThrow() <= 1e-3 * reduction.norm().orElseThrow());
    }

    @Test
    void aLongPeriod() {
        Analysis analysis = Reducer.analyse(Cases.model("cases/long-period.mat"));
        assertLeading(
                Reference.doubles(Reference.expected("cases/long-period.mat").get("hsvAtStep0")),
                analysis.hankelValues().get(0),
                1e-8);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNonMinimalModel(boolean isBalancingFree) {
        JsonNode expected = Reference.expected("cases/non-minimal.mat");
        Options options = Options.NONE.with(Realizations.BALANCING_FREE, isBalancingFree);
        Model minimal = Realizations.minimal(Cases.model("cases/non-minimal.mat"), options, Progress.NONE)
                .model();
        assertArrayEquals(Reference.integers(expected.get("minimalOrders")), minimal.orders());
        assertClose(
                expected.get("induced").asDouble(),
                Norms.of(minimal, Options.NONE, Progress.NONE).induced(),
                1e-6);
    }
}
