package org.perimor.core.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.testing.Closeness.assertClose;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.analysis.Norms;
import org.perimor.core.analysis.Overview;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.testing.Closeness;
import org.perimor.testing.Oracle;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Small;

class UnstableReductionTest {
    @ParameterizedTest
    @CsvSource({"true, 0 1; 0 0", "false, 1 0.1; 0 1", "false, 1 0; 0 -1", "false, 0.6 0.8; -0.8 0.6", "true, 0 3; -3 0"
    })
    void marginalModesAreKeptInAnyCoordinates(boolean isContinuous, String a) {
        for (int seed = 0; seed < 5; seed++) {
            var random = new RandomSystems(seed);
            Step stable = random.periodic(new int[] {6}, 1, 1, 0.7).step(0);
            stable = stable.withA(stable.a().plusIdentity(isContinuous ? -1 : 0));
            Step marginal = Small.step(a, "1; 1", "1 1");
            Realization system =
                    random.transformed(new Realization(List.of(stable.plus(1, marginal)), 0, isContinuous));

            Reduction reduction = Reducer.reduce(StoredModel.of(system), Target.order(5));
            Reduction alone = Reducer.reduce(StoredModel.of(system.withSteps(List.of(stable))), Target.order(3));
            assertEquals(2, reduction.analysis().unstableOrder());
            assertClose(alone.error().orElseThrow(), reduction.error().orElseThrow(), 1e-6);
            assertClose(
                    Small.response(Small.system(alone.model()).step(0).plus(1, marginal), 0.3, 2),
                    Small.response(Small.system(reduction.model()).step(0), 0.3, 2),
                    1e-8);
        }
    }

    @Property(tries = 30, seed = "51")
    void theDifferenceFromAnUnstableModelStaysWithinTheError(@ForAll long seed, @ForAll boolean isLifted) {
        var random = new RandomSystems(seed);
        Realization tail = random.periodic(random.sizes(random.between(1, 3), 5, 7), 1, 1, 1.2);
        var steps = new ArrayList<>(tail.steps());
        int transientSteps = random.between(0, 2);
        for (int k = 0; k < transientSteps; k++) {
            steps.add(0, random.step(random.between(1, 4), steps.get(0).order(), 1, 1));
        }
        Realization system = new Realization(steps, transientSteps, false);
        Analysis analysis = Reducer.analyse(
                StoredModel.of(system), Reducer.method(isLifted ? "lifted" : "balanced"), Options.NONE, Progress.NONE);
        Reduction reduction = analysis.reduce(Target.order(analysis.unstableOrder() + 2));
        Matrix map = Oracle.inputOutputMap(system, 40);
        double section = Svd.norm(map.minus(Oracle.inputOutputMap(Small.system(reduction.model()), 40)));
        assertTrue(analysis.unstableOrder() > 0);
        assertTrue(section <= reduction.error().orElseThrow() * (1 + 1e-6) + 1e-10 * map.norm());
    }

    @ParameterizedTest
    @CsvSource({"0; 0, 1 1", "1; 1, 0 0", "1; 0, 1 1", "1; 1, 1 1"})
    void aDoubleIntegratorCancelsAgainstItsKeptCopy(String b, String c) {
        for (int seed = 0; seed < 12; seed++) {
            var random = new RandomSystems(seed);
            Step stable = random.periodic(new int[] {4}, 1, 1, 0.8).step(0);
            Step whole = stable.withA(stable.a().plusIdentity(-1)).plus(1, Small.step("0 1; 0 0", b, c));
            Model model =
                    StoredModel.of(random.transformed(Small.continuous(whole).realization()));
            Reduction reduction = Reducer.reduce(model, Target.order(3));
            Norms difference = Norms.ofDifference(model, reduction.model(), Options.NONE, Progress.NONE);
            assertClose(reduction.error().orElseThrow(), difference.induced(), 1e-5);
        }
    }

    @Test
    void tooLowAnOrderIsRefusedWithTheNumberOfModes() {
        Model model = Small.discrete(Small.step("2 0 0; 0 1 0; 0 0 0.5", "1; 1; 1", "1 1 1"));
        var refusal = assertThrows(RefusalException.class, () -> Reducer.reduce(model, Target.order(1)));
        assertTrue(refusal.getMessage().contains("2 unstable or marginal modes"), refusal::getMessage);
    }

    @Test
    void theMarginDecidesWhatIsKept() {
        Model model = Small.discrete(Small.step("0.999 0; 0 0.5", "1; 1", "1 1"));
        Options wide = Options.NONE.with(Overview.MARGIN, 0.01);
        assertEquals(0, Reducer.analyse(model).unstableOrder());
        assertEquals(
                1,
                Reducer.analyse(model, Reducer.defaultMethod(model), wide, Progress.NONE)
                        .unstableOrder());
    }

    @Property(tries = 60, seed = "72")
    void integratorsCancelBetweenAModelAndItsReduction(@ForAll long seed) {
        var random = new RandomSystems(seed);
        boolean isContinuous = random.between(0, 1) == 0;
        Step step = random.step(4, 4, 2, 2)
                .withA(Small.matrix(
                        isContinuous
                                ? "0 0 0 0; 0 -1 0 0; 0 0 -2 0; 0 0 0 -5"
                                : "1 0.3 0 0; 0 1 0 0; 0 0 0.5 0; 0 0 0 -0.2"));
        Matrix turn = random.orthogonal(4);
        Model model =
                StoredModel.of(new Realization(List.of(step.projected(turn.transposed(), turn)), 0, isContinuous));
        Reduction reduction = Reducer.reduce(model, Target.order(3));
        Norms norms = Norms.ofDifference(model, reduction.model(), Options.NONE, Progress.NONE);
        assertEquals(List.of(), norms.notes());
        Closeness.assertClose(reduction.error().orElseThrow(), norms.induced(), 1e-6);
    }

    /** The stable state is the first, in units 1e6 times its own. Its Gramians are those of the scalar pole 0.5. */
    @Test
    void theTracesAfterATransientAreThoseOfTheStablePartInTheModelsUnits() {
        Step period = Small.step("0.5 0; 0 2", "1e6; 1", "1e-6 1");
        var start = new Step(Matrix.zeros(2, 0), period.b(), Matrix.zeros(1, 0), period.d());
        Model model = StoredModel.of(new Realization(List.of(start, period), 1, false));
        double[] traces = HankelValues.of(model, Options.NONE, Progress.NONE).traces();
        Closeness.assertClose(1e12 * 4 / 3, traces[0], 1e-5);
        Closeness.assertClose(1e-12 * 4 / 3, traces[1], 1e-5);
    }
}
