package org.perimor.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.perimor.core.example.Examples;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.transform.Discretization;

class OptionsTest {
    private static final Option<Model> PLANT = Option.model("plant", "The plant.")
            .requiring(model -> !model.timing().isContinuous(), "a discrete-time model");

    private final Model discrete = Examples.build("rotor:3");
    private final Model continuous = Examples.build("drive-train:3");

    @Test
    void equalValuesAreEqualInAnyOrderAndSpelling() {
        Options first = Options.NONE.with(Reducer.MATCH_DC, true).withText(Discretization.STEP, "1e-1");
        Options second = Options.NONE.with(Discretization.STEP, 0.1).with(Reducer.MATCH_DC, true);
        assertEquals(first, second);
        assertEquals(first.hashCode(), second.hashCode());
        assertNotEquals(first, second.with(Discretization.STEP, 0.2));
        assertNotEquals(first, second.with(Reducer.NO_VERIFY, true));
    }

    @Test
    void anOptionHoldsAModel() {
        Options options = Options.NONE.withModel(PLANT, discrete, "plant.mat");
        assertSame(discrete, options.get(PLANT));
        assertEquals(List.of("--plant", "plant.mat"), options.arguments());
        assertEquals(options, Options.NONE.with(PLANT, discrete));
        assertNotEquals(options, Options.NONE.with(PLANT, Examples.build("rotor:4")));
    }

    @Test
    void aModelIsCheckedLikeAnyValue() {
        assertEquals(
                "--plant takes a discrete-time model, not 'a.mat'.",
                assertThrows(RefusalException.class, () -> Options.NONE.withModel(PLANT, continuous, "a.mat"))
                        .getMessage());
        assertThrows(RefusalException.class, () -> Options.NONE.withText(PLANT, "a.mat"));
        assertThrows(RefusalException.class, () -> Options.NONE.withModel(Discretization.STEP, discrete, "a.mat"));
    }

    @Test
    void aValueThatDoesNotApplyIsNoted() {
        Options options = Options.NONE.with(Discretization.STEP, 0.1).with(Reducer.SCALE_CHANNELS, true);
        assertEquals(List.of(), options.unused(continuous));
        assertEquals(
                List.of(Note.notice("--step had no effect, since it is for a continuous-time model.")),
                options.unused(discrete));
    }

    @Test
    void anOptionWithoutALabelGoesByItsName() {
        Option<Integer> plain = Option.integer("noise-periods", "");
        assertEquals(
                List.of("Noise periods", "", Option.Group.GENERAL),
                List.of(plain.label(), plain.unit(), plain.group()));
        Option<Integer> shown = plain.labelled("Duration", "s", Option.Group.ADVANCED)
                .withDefault(3)
                .requiring(n -> n > 0, "more");
        assertEquals(
                List.of("Duration", "s", Option.Group.ADVANCED), List.of(shown.label(), shown.unit(), shown.group()));
    }
}
