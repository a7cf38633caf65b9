package org.perimor.core.analysis.internal.check;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perimor.core.Progress;
import org.perimor.core.analysis.internal.norm.Peak;
import org.perimor.core.internal.Work;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.transform.internal.LiftedForm;
import org.perimor.testing.Closeness;
import org.perimor.testing.ExactResponse;
import org.perimor.testing.Filters;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Small;
import org.perimor.testing.SparseModels;

class CheckTest {
    private final Work work = new Work(Progress.NONE);

    /** The peak of 1e6 is a millionth of its frequency wide, so a shift by a hundredth of that moves it by 1e4. */
    @ParameterizedTest
    @CsvSource({"1, 0", "1.00000001, 1e4"})
    void aShiftedResonanceIsFoundThoughTheMeasurementMissesIt(double frequency, double expected) {
        Realization original = oscillator(1);
        var check = new Check(DirectResponse.of(original), Probe.few(original, KeptModes.NONE, work), 1e6, work);
        Peak confirmed = check.confirm(
                "error", Peak.of(0), Optional.empty(), DirectResponse.of(oscillator(frequency)), List::of, work);
        assertEquals(expected, confirmed.norm(), 1);
        assertEquals(expected > 0, Small.mentions(work.notes(), "direct solves with the given matrices reach"));
    }

    @Property(tries = 30, seed = "15")
    void everySolverGivesTheResponseOfTheLiftedModel(@ForAll long seed, @ForAll DirectResponse.Solves solves) {
        var random = new RandomSystems(seed);
        Realization system = random.periodic();
        Step lifted = LiftedForm.of(system.steps(), work);
        Matrix input = random.matrix(lifted.inputs(), 1);
        Matrix expected = Small.response(lifted, Math.cos(0.7), Math.sin(0.7)).times(input);
        Matrix found = new DirectResponse(SparseModels.withE(system, random), solves)
                .at(0.7, work)
                .apply(input.beside(input.scaled(0)))
                .values();
        Closeness.assertClose(expected, Matrix.wrap(expected.rows(), 1, found.data()), 1e-9);
    }

    @Test
    void aResponseThatIsSingularToSixteenDigitsIsFoundToAll() {
        Model filter = Filters.prototype(Filters.Design.BUTTERWORTH, 8)
                .lowPass(0.012)
                .discrete()
                .companion();
        Matrix found = new Probe(0, Small.matrix("1 0"))
                .on(DirectResponse.of(Small.system(filter)), work)
                .values();
        Closeness.assertClose(ExactResponse.of(filter).gain(0), found.norm(), 1e-13);
    }

    private static Realization oscillator(double frequency) {
        Matrix a = Matrix.ofRows(new double[] {-1e-6, frequency}, new double[] {-frequency, -1e-6});
        return Small.continuous(Small.step(a, Small.matrix("2; 0"), Small.matrix("1 0")))
                .realization();
    }
}
