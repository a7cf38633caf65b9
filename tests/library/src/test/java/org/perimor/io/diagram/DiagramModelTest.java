package org.perimor.io.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perimor.core.Progress;
import org.perimor.core.RefusalException;
import org.perimor.core.linalg.internal.Matrix;
import org.perimor.core.model.Model;
import org.perimor.core.model.internal.Step;
import org.perimor.core.model.internal.StoredModel;
import org.perimor.core.transform.Connection;
import org.perimor.io.ModelFiles;

class DiagramModelTest {
    @Property(seed = "11", tries = 150)
    void matchesAStepByStepSimulationOfTheBlocks(@ForAll long seed) {
        var random = new RandomDiagram(seed);
        var simulator = new BlockSimulator(random.diagram, random.models, random.width);
        List<Connection.Fault> faults = random.evaluated().survey(Progress.NONE).faults();
        if (!faults.isEmpty()) {
            assertSingularAtTheNamedStep(random, simulator, faults.get(0));
            return;
        }
        Model model = random.evaluated().build(Progress.NONE).value();
        Matrix state = Matrix.zeros(model.orders()[0], 1);
        // An unstable loop magnifies the rounding of both routes, even in modes that no input reaches.
        Matrix transition = Matrix.identity(state.rows());
        double size = 1;
        for (int time = 0; time < (model.period() == 0 ? model.steps() : 30) && size < 1e4; time++) {
            Step step = StoredModel.of(model).step(model.stepAt(time)).dense();
            Matrix input = random.input(step.inputs());
            Matrix output = step.c().times(state).plus(step.d().times(input));
            state = step.a().times(state).plus(step.b().times(input));
            transition = step.a().times(transition);
            size = DoubleStream.of(size, transition.maxAbs(), state.maxAbs(), output.maxAbs())
                    .max()
                    .orElseThrow();
            assertEquals(0, simulator.step(input).orElseThrow().minus(output).maxAbs(), 1e-10 * size, "step " + time);
        }
    }

    private static void assertSingularAtTheNamedStep(
            RandomDiagram random, BlockSimulator simulator, Connection.Fault fault) {
        long inputs = random.diagram.blocks().stream()
                .filter(block -> block.inputPorts() == 0)
                .count();
        int time = 0;
        while (time < 200
                && simulator.step(Matrix.zeros(random.width * (int) inputs, 1)).isPresent()) {
            time++;
        }
        assertTrue(fault.message().contains("no unique solution at step " + time + "."), fault.message());
        var refusal =
                assertThrows(RefusalException.class, () -> random.evaluated().build(Progress.NONE));
        assertEquals(fault.message(), refusal.getMessage());
    }

    @Test
    void blamesOnlyTheBlockWhoseModelIsMissing(@TempDir Path folder) {
        Diagram diagram = DiagramText.example().changing("drive", block -> block.with(Setting.SOURCE, "gone.mat"));

        Connection.Survey survey = new DiagramModel(
                        diagram, source -> source.load(folder, ModelFiles.installed(), Progress.NONE))
                .survey(Progress.NONE);

        assertEquals(
                List.of(List.of("drive")),
                survey.faults().stream().map(Connection.Fault::blocks).toList());
        assertTrue(survey.faults().get(0).message().contains("gone.mat"));
        assertEquals(new Connection.BlockSize(1, 4), survey.sizes().get("controller"));
    }
}
