package org.perimor.core.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Note;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.analysis.Norms;
import org.perimor.core.analysis.Overview;
import org.perimor.core.linalg.internal.Svd;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.model.internal.StoredStep;
import org.perimor.testing.Cases;
import org.perimor.testing.Closeness;
import org.perimor.testing.ExactResponse;
import org.perimor.testing.OnBothBackends;
import org.perimor.testing.Oracle;
import org.perimor.testing.Reference;
import org.perimor.testing.Small;

/** The reference folder's models on which a copy of the model gives wrong figures. */
@OnBothBackends
class AwkwardCasesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "butterworth",
                "smoothers",
                "stiff-lags",
                "nine-lags",
                "nine-lags-octave",
                "slow-lowpass",
                "bandpass-1e5",
                "bandpass-1e7",
                "non-normal",
                "pipe",
                "echo",
                "delay-line"
            })
    void theNormIsRightWithoutAWarning(String name) throws IOException {
        Model once = model(name);
        StoredModel stored = StoredModel.of(once);
        Model thrice = once.timing().isContinuous() ? once : stored.withSteps(Collections.nCopies(3, stored.step(0)));
        for (Model model : List.of(once, thrice)) {
            Norms norms = Norms.of(model, Options.NONE, Progress.NONE);
            assertTrue(Overview.isStable(model));
            Closeness.assertClose(expected(name, "induced"), norms.induced(), norms.isEstimate() ? 0.02 : 1e-6);
            assertTrue(norms.notes().stream().noneMatch(Note::isWarning), norms.notes()::toString);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "butterworth, 4",
        "smoothers, 2",
        "stiff-lags, 3",
        "nine-lags, 4",
        "nine-lags-octave, 5",
        "slow-lowpass, 6",
        "bandpass-1e5, 6",
        "bandpass-1e7, 4",
        "non-normal, 3"
    })
    void theErrorIsThatOfTheResult(String name, int order) {
        Model model = model(name);
        Reduction reduction = Reducer.reduce(model, Target.order(order));
        ExactResponse error = ExactResponse.of(model).minus(ExactResponse.of(reduction.model()));
        double printed = reduction.error().orElseThrow();
        double slack = 1e-6 * printed + 1e-11 * reduction.norm().orElseThrow();
        assertTrue(error.staysBelow(printed + slack));
        assertFalse(error.staysBelow(printed - slack));
        assertTrue(error.staysBelow(reduction
                .analysis()
                .preview(Target.order(order), Progress.NONE)
                .bounds()
                .upper()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"undamped", "unstable-diagonal"})
    void aMinimalModelKeepsItsModes(String name) throws IOException {
        Model model = model(name);
        Model minimal = Realizations.minimal(model, Options.NONE, Progress.NONE).model();
        assertEquals(expected(name, "minimalOrder"), minimal.orders()[0]);
        Closeness.assertClose(
                ExactResponse.of(model).gain(0.37), ExactResponse.of(minimal).gain(0.37), 1e-9);
    }

    @Test
    void slowPolesAndSensitiveOnesAreRight() throws IOException {
        Analysis analysis = Reducer.analyse(model("one-unstable"));
        assertEquals(expected("one-unstable", "unstableOrder"), analysis.unstableOrder());
        Closeness.assertClose(expected("one-unstable", "stablePartInduced"), analysis.norm(Progress.NONE), 1e-6);
        Overview convection = Overview.of(model("convection"), Options.NONE, Progress.NONE);
        Closeness.assertClose(
                expected("convection", "rightmostPole"),
                convection.multipliers().get(0).real(),
                1e-6);
    }

    @Test
    void anIntegratorBesideAFastPoleKeepsItsPlace() {
        Model model = model("stiff-integrator");
        Reduction reduction = Reducer.reduce(model, Target.order(5));
        ExactResponse error = ExactResponse.of(model).minus(ExactResponse.of(reduction.model()));
        DoubleStream.of(1e-3, 0.1, 10, 1e3, 1e11)
                .forEach(w -> assertTrue(error.gain(w) <= reduction.bounds().upper()));
    }

    /** The reference solves {@code (E - A) x = B} with 80 digits. The error peaks at rest. */
    @Test
    void anIllConditionedEKeepsItsDigits() {
        StoredModel model = StoredModel.of(model("ill-conditioned-e"));
        Reduction reduction = Reducer.reduce(model, Target.error(1e-10));
        StoredStep step = model.step(0);
        BigDecimal[][] bordered = new BigDecimal[4][4];
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j < 4; j++) {
                bordered[i][j] = i < 3 && j < 3
                        ? new BigDecimal(step.eOrIdentity().get(i, j))
                                .subtract(new BigDecimal(step.a().get(i, j)))
                        : new BigDecimal(
                                i < 3
                                        ? step.b().get(i, 0)
                                        : j < 3 ? -step.c().get(0, j) : step.d().get(0, 0));
            }
        }
        for (int k = 0; k < 3; k++) {
            for (int i = k + 1; i < 4; i++) {
                for (int j = 3; j >= k; j--) {
                    bordered[i][j] = bordered[i][j].subtract(
                            bordered[i][k].multiply(bordered[k][j]).divide(bordered[k][k], new MathContext(80)));
                }
            }
        }
        assertEquals(
                bordered[3][3].abs().doubleValue(),
                ExactResponse.of(reduction.model()).gain(0),
                reduction.bounds().upper());
    }

    @Test
    void theLowRankErrorOfATransportIsTheDenseOne() {
        Model pipe = model("pipe");
        Reduction reduction = Reducer.analyse(pipe, Reducer.method("low-rank"), Options.NONE, Progress.NONE)
                .reduce(Target.order(10));
        double simulated =
                Svd.norm(Oracle.inputOutputMap(Small.system(pipe).minus(Small.system(reduction.model())), 400));
        Closeness.assertClose(simulated, reduction.error().orElseThrow(), 0.02);
    }

    private static Model model(String name) {
        return Cases.model("cases/awkward/" + name + ".mat");
    }

    private static double expected(String name, String key) throws IOException {
        return new ObjectMapper()
                .readTree(Reference.path("cases/awkward/expected.json").toFile())
                .required(name + ".mat")
                .required(key)
                .asDouble();
    }
}
