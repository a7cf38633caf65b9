package org.perimor.core.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.perimor.testing.Closeness.assertClose;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.linalg.Multiplier;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.testing.Cases;
import org.perimor.testing.RandomDescriptor;
import org.perimor.testing.RandomSystems;

class PencilTest {
    /** The paper's tables have residuals up to this size. */
    private static final double RESIDUAL = 1e-11;

    private static Pencil pencil(Model model) {
        return Pencil.of(model, Options.NONE, Progress.NONE);
    }

    private static Matrix sandwich(Matrix outer, Matrix inner) {
        return outer.times(inner).timesTranspose(outer);
    }

    private static Matrix square(Matrix factor) {
        return factor.timesTranspose(factor);
    }

    private static Matrix complement(Matrix projector) {
        return projector.scaled(-1).plusIdentity(1);
    }

    /** Checks {@code A X A' - E Y E' = right}, relative to the larger Gramian. */
    private static void assertSolves(Matrix a, Matrix x, Matrix e, Matrix y, Matrix right) {
        double residual = sandwich(a, x).minus(sandwich(e, y)).minus(right).norm();
        assertEquals(0, residual / Math.max(x.norm(), y.norm()), RESIDUAL);
    }

    private static void assertProjectedLyapunovEquations(StoredModel model) {
        Pencil pencil = pencil(model);
        PencilGramians gramians = pencil.gramians(Progress.NONE).value();
        for (int k = 0; k < model.steps(); k++) {
            assertReachability(model, pencil, gramians, k);
            assertObservability(model, pencil, gramians, k);
        }
    }

    private static void assertReachability(StoredModel model, Pencil pencil, PencilGramians gramians, int k) {
        int next = (k + 1) % model.steps();
        Step step = model.step(k).dense();
        Matrix e = RandomDescriptor.e(model.step(k));
        Matrix left = Matrix.copyOf(pencil.leftProjector(k));
        Matrix right = Matrix.copyOf(pencil.rightProjector(k));
        Matrix causal = Matrix.copyOf(gramians.causalReachability(k));
        Matrix noncausal = Matrix.copyOf(gramians.noncausalReachability(k));
        Matrix nextCausal = Matrix.copyOf(gramians.causalReachability(next));
        Matrix nextNoncausal = Matrix.copyOf(gramians.noncausalReachability(next));
        assertSolves(
                step.a(), causal, e, nextCausal, square(left.times(step.b())).scaled(-1));
        assertSolves(
                step.a(), noncausal, e, nextNoncausal, square(complement(left).times(step.b())));
        assertClose(causal, sandwich(right, causal), RESIDUAL);
        assertClose(noncausal, sandwich(complement(right), noncausal), RESIDUAL);
    }

    private static void assertObservability(StoredModel model, Pencil pencil, PencilGramians gramians, int k) {
        int next = (k + 1) % model.steps();
        int before = Math.floorMod(k - 1, model.steps());
        Matrix a = model.step(k).a().dense().transposed();
        Matrix c = model.step(k).c().dense().transposed();
        Matrix e = RandomDescriptor.e(model.step(before)).transposed();
        Matrix left = Matrix.copyOf(pencil.leftProjector(before)).transposed();
        Matrix right = Matrix.copyOf(pencil.rightProjector(k)).transposed();
        Matrix causal = Matrix.copyOf(gramians.causalObservability(k));
        Matrix noncausal = Matrix.copyOf(gramians.noncausalObservability(k));
        Matrix nextCausal = Matrix.copyOf(gramians.causalObservability(next));
        Matrix nextNoncausal = Matrix.copyOf(gramians.noncausalObservability(next));
        assertSolves(a, nextCausal, e, causal, square(right.times(c)).scaled(-1));
        assertSolves(a, nextNoncausal, e, noncausal, square(complement(right).times(c)));
        assertClose(causal, sandwich(left, causal), RESIDUAL);
        assertClose(noncausal, sandwich(complement(left), noncausal), RESIDUAL);
    }

    @Property(tries = 60, seed = "1")
    void gramiansSolveTheProjectedEquations(@ForAll long seed) {
        assertProjectedLyapunovEquations(
                RandomDescriptor.periodic(new RandomSystems(seed)).model());
    }

    @Test
    @Tag("backends")
    void gramiansOfTheReferenceCasesSolveThem() {
        assertProjectedLyapunovEquations(StoredModel.of(Cases.model("cases/descriptor.mat")));
        assertProjectedLyapunovEquations(StoredModel.of(Cases.model("cases/descriptor-varying.mat")));
    }

    @Test
    void causalGramianSolvesItsEquationInContinuousTime() {
        StoredModel model = RandomDescriptor.continuous(new RandomSystems(2), 2).model();
        Pencil pencil = pencil(model);
        Matrix gramian = Matrix.copyOf(pencil.gramians(Progress.NONE).value().causalReachability(0));
        Matrix half = model.step(0).a().times(gramian).timesTranspose(RandomDescriptor.e(model.step(0)));
        Matrix input =
                Matrix.copyOf(pencil.leftProjector(0)).times(model.step(0).b().dense());
        assertClose(square(input), half.symmetricPart().scaled(-2), RESIDUAL);
    }

    @Property(tries = 60, seed = "2")
    void projectorsCommuteWithThePencil(@ForAll long seed) {
        RandomDescriptor made = RandomDescriptor.periodic(new RandomSystems(seed));
        Pencil pencil = pencil(made.model());
        for (int k = 0; k < made.model().steps(); k++) {
            Matrix a = made.model().step(k).a().dense();
            Matrix e = RandomDescriptor.e(made.model().step(k));
            Matrix left = Matrix.copyOf(pencil.leftProjector(k));
            Matrix right = Matrix.copyOf(pencil.rightProjector(k));
            assertClose(right, right.times(right), RESIDUAL);
            assertEquals(made.finite().step(k).order(), right.trace(), 1e-10);
            assertClose(left.times(a), a.times(right), 1e-10);
            assertClose(
                    left.times(e),
                    e.times(Matrix.copyOf(pencil.rightProjector(made.finite().next(k)))),
                    1e-10);
        }
    }

    @Property(tries = 60, seed = "3")
    void largestMultiplierIsTheOneThatWentIn(@ForAll long seed) {
        RandomDescriptor made = RandomDescriptor.periodic(new RandomSystems(seed));
        List<Multiplier> multipliers = pencil(made.model()).multipliers(Progress.NONE);
        assertEquals(Math.log10(0.7), multipliers.get(0).log10Modulus(), 1e-9);
    }

    @Test
    void unstableFinitePartHasNoGramians() {
        var random = new RandomSystems(3);
        Pencil pencil = pencil(RandomDescriptor.around(random.periodic(new int[] {3, 2}, 1, 1, 1.2), 2, random)
                .model());
        assertThrows(RefusalException.class, () -> pencil.gramians(Progress.NONE));
    }
}
