package org.perimor.io.reduction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.reduction.Target;
import org.perimor.io.ModelFiles;
import org.perimor.testing.Run;

class ReductionFileTest {
    @TempDir
    private Path folder;

    private Path file;
    private String text;

    /** State {@code i} delays input {@code i}, and output {@code i} shows it with the gain {@code 10^-i}. */
    @BeforeEach
    void writeTheStudyAndItsModel() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("version-1.preduction")) {
            text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        file = Files.writeString(folder.resolve("study.preduction"), text);
        ModelBuilder delays = Model.builder();
        for (int step = 0; step < 3; step++) {
            delays.addStep(
                    new DMatrixRMaj(4, 4), CommonOps_DDRM.identity(4), CommonOps_DDRM.diag(1, 0.1, 0.01, 0.001), null);
        }
        ModelFiles.installed()
                .write(
                        delays.build(),
                        Files.createDirectory(folder.resolve("models")).resolve("plant.mat"));
    }

    @Test
    void versionOneIsReadWholeAndWrittenAlike() {
        ReductionFile read = ReductionFile.read(file);

        assertEquals(List.of(folder.resolve("models/plant.mat")), read.model());
        assertEquals(Target.error(2).percent(), read.settings().target());
        assertEquals(Target.orders(1, 2, 3), read.candidate("by \"step\"").target());
        assertEquals(text, read.textFor(file));
        assertTrue(read.textFor(folder.resolve("models/copy.preduction")).contains("\"plant.mat\""));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--error 3%|balanced|0.001",
                "--candidate small|lifted|0.01",
                "--order 1|balanced|0.01",
                "--outputs 1-4 --order 1|balanced|0.1",
                "--candidate small --method balancing-free|balancing-free|0.01"
            })
    void theCommandLineRepeatsItAndWhatIsTypedComesFirst(String typed, String method, double error) throws IOException {
        JsonNode answer = reduce("--json " + typed).json();

        assertEquals(method, answer.get("method").asText());
        // Matching the steady response replaces a dropped delay z^-1 by 1, which doubles its error.
        double factor = typed.contains("small") ? 1 : 2;
        assertEquals(factor * error, answer.get("error").asDouble(), 1e-4 * error);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"version\": 1|\"version\": 7|has version 7",
                "\"reading\"|\"redaing\"|redaing",
                "match-dc|match-ac|match-ac",
                "\"error\"|\"order\": 1, \"error\"|one target",
                "\"models/plant.mat\"|''|names no model",
                "small|by \\\"step\\\"|Two candidates",
                "1e-6|much|much",
                "]|''|not valid JSON"
            })
    void aFaultIsNamedWithTheFile(String right, String wrong, String reason) throws IOException {
        Files.writeString(file, text.replace(right, wrong));

        Run run = reduce("");

        assertEquals(1, run.status(), run.err());
        assertTrue(run.err().contains("study.preduction") && run.err().contains(reason), run.err());
    }

    @Test
    void anUnknownCandidateIsRefusedWithThoseThereAre() {
        assertTrue(reduce("--candidate large").err().contains("The file has 'small', "));
    }

    private Run reduce(String more) {
        return Run.of(("reduce " + file + " " + more).strip(), folder);
    }
}
