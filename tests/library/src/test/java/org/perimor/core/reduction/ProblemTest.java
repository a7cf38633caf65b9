package org.perimor.core.reduction;

import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.bound.Bounds;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.linalg.internal.Vectors;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Projection;
import org.perimor.core.model.internal.Realization;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.testing.Closeness;
import org.perimor.testing.Oracle;
import org.perimor.testing.RandomSystems;
import org.perimor.testing.Small;
import org.perimor.testing.SparseModels;

/** A third party's method has all that Perimor's own have. */
class ProblemTest {
    private static final Options MATCHING = Options.NONE.with(Reducer.MATCH_DC, true);
    private final Model model = StoredModel.of(new RandomSystems(3).periodic(new int[] {6}, 2, 2, 0.8));

    private abstract static class Named implements ReductionMethod {
        @Override
        public String id() {
            return "mine";
        }

        @Override
        public String label() {
            return id();
        }

        @Override
        public String description() {
            return id();
        }
    }

    private static ReductionMethod method(boolean isSparse, BiFunction<Problem, Progress, Truncation> analysis) {
        return new Named() {
            @Override
            public boolean isSparse() {
                return isSparse;
            }

            @Override
            public Truncation analyse(Problem problem, Progress progress) {
                return analysis.apply(problem, progress);
            }
        };
    }

    @Test
    void delegatingInEitherFormGivesTheSameSingularPerturbation() {
        ReductionMethod balanced = Reducer.method("balanced");
        ReductionMethod released = new Named() {
            @Override
            public Truncation analyse(Model part, Options options, Progress progress) {
                return balanced.analyse(part, options, progress);
            }
        };
        for (ReductionMethod method : List.of(released, method(false, balanced::analyse))) {
            assertSameResponse(reduce(model, balanced, MATCHING), reduce(model, method, MATCHING));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theGramiansAreThoseOfTheProblemsModel(boolean isSparse) {
        double[] units = {1e-6, 1, 1e5, 1e3, 1e-2, 1e7};
        Model given = Small.discrete(Small.system(model)
                .step(0)
                .projected(Matrix.diagonal(units), Matrix.diagonal(Vectors.reciprocals(units))));
        ReductionMethod copying = method(isSparse, (problem, progress) -> {
            assertSame(given, problem.given());
            Gramians gramians = problem.gramians(progress);
            Step step = Small.system(problem.model()).step(0);
            Matrix s = Matrix.copyOf(gramians.reachability().get(0));
            Matrix next = step.a().times(s).beside(step.b());
            Closeness.assertClose(s.timesTranspose(s), next.timesTranspose(next), 1e-9);
            return Truncation.balanced(
                    problem,
                    Gramians.of(gramians.reachability(), gramians.observability()),
                    problem.bound(progress),
                    progress);
        });
        assertSameResponse(
                reduce(given, Reducer.method("balanced"), Options.NONE), reduce(given, copying, Options.NONE));
    }

    @Test
    void aResultWithEIsSolvedWithIt() {
        ReductionMethod withE = method(false, (problem, progress) -> new Truncation() {
            private final Truncation plain = Reducer.method("balanced").analyse(problem, progress);

            @Override
            public List<double[]> values() {
                return plain.values();
            }

            @Override
            public Bounds bounds(int[] limits) {
                return plain.bounds(limits);
            }

            @Override
            public Approximation truncate(int[] limits, Progress inner) {
                Realization cut = Small.system(plain.truncate(limits, inner).model());
                return new Approximation(
                        SparseModels.withE(cut, new RandomSystems(1)), Optional.empty(), List.of(), List.of());
            }
        });
        assertSameResponse(reduce(model, Reducer.method("balanced"), Options.NONE), reduce(model, withE, Options.NONE));
    }

    @Test
    void aMethodWithNeitherFormIsToldSo() {
        var refusal = assertThrows(RefusalException.class, () -> reduce(model, new Named() {}, Options.NONE));
        assertTrue(refusal.getMessage().contains("neither form"), refusal::getMessage);
    }

    /** With all states kept, {@code z = L E x} follows the reduced equations, and {@code R z} is {@code x} again. */
    @ParameterizedTest
    @ValueSource(strings = {"balanced", "low-rank"})
    void theReducedStateOfADescriptorModelIsLTimesETimesX(String method) {
        var random = new RandomSystems(8);
        Realization explicit = random.periodic(new int[] {3, 3, 3}, 2, 2, 0.5);
        StoredModel given = SparseModels.withE(explicit, random);
        Reduction reduction = reduce(given, Reducer.method(method), Options.NONE);
        Projection maps = Projection.of(reduction.projections().orElseThrow());
        Matrix x = Matrix.zeros(3, 1);
        Matrix z = x;
        for (int k = 0; k < 3; k++) {
            Matrix u = random.matrix(2, 1);
            Step reduced = Small.system(reduction.model()).step(k);
            x = explicit.step(k).a().times(x).plus(explicit.step(k).b().times(u));
            z = reduced.a().times(z).plus(reduced.b().times(u));
            Closeness.assertClose(
                    z,
                    explicit.after(k, maps.lefts())
                            .times(given.step(k).eOrIdentity().times(x)),
                    1e-9);
            Closeness.assertClose(x, explicit.after(k, maps.rights()).times(z), 1e-9);
        }
    }

    @Test
    void theConvergenceIsHandedOutAsACopy() {
        Analysis analysis = Reducer.analyse(model, Reducer.method("low-rank"), Options.NONE, Progress.NONE);
        analysis.convergence().values().forEach(series -> Arrays.fill(series, -1));
        assertTrue(analysis.convergence().values().stream()
                        .flatMapToDouble(Arrays::stream)
                        .min()
                        .orElseThrow()
                >= 0);
    }

    private static Reduction reduce(Model model, ReductionMethod method, Options options) {
        return Reducer.analyse(model, method, options, Progress.NONE).reduce(Target.order(3));
    }

    private static void assertSameResponse(Reduction expected, Reduction actual) {
        Closeness.assertClose(
                Oracle.inputOutputMap(Small.system(expected.model()), 20),
                Oracle.inputOutputMap(Small.system(actual.model()), 20),
                1e-8);
        Closeness.assertClose(expected.bounds().upper(), actual.bounds().upper(), 1e-6);
    }
}
