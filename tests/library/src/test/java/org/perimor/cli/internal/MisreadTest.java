package org.perimor.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.model.Model;
import org.perimor.core.model.Names;
import org.perimor.core.model.Signal;
import org.perimor.core.model.Timing;
import org.perimor.io.ModelFiles;
import org.perimor.testing.Reference;
import org.perimor.testing.Run;
import org.perimor.testing.Small;

/** Files that could be taken to mean something else, and the advice that the command line gives on them. */
class MisreadTest {
    private static final Pattern ADVICE =
            Pattern.compile("--(?:continuous|discrete|map (?:'([^']+)'|[\\w=+,.]*[\\w=]))");

    @TempDir
    private Path folder;

    private Run run(String line) {
        return Run.of(line, folder);
    }

    private Run simulate(String signal) throws IOException {
        Model adder = Small.discrete(Small.step("0.5", "1 100", "1")).toBuilder()
                .timing(Timing.discrete(0.1))
                .names(new Names(
                        List.of(
                                new Signal("Horizontal wind speed", "m/s"),
                                new Signal("Collective pitch command", "rad")),
                        List.of(),
                        List.of()))
                .build();
        ModelFiles.installed().write(adder, folder.resolve("adder.perimor"));
        Files.writeString(folder.resolve("u.csv"), signal.replace('~', '\n'));
        return run("simulate @adder.perimor --signal @u.csv --json");
    }

    private static void assertDrivenByWind(Run run) throws IOException {
        JsonNode rows = run.json().get("rows");
        assertArrayEquals(
                new double[] {0, 1, 1.5},
                IntStream.range(0, 3)
                        .mapToDouble(k -> rows.get(k).get(1).asDouble())
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,pitch,wind~0,0,1~0.1,0,1~0.2,0,1",
                "wind,pitch,time~1,0,0~1,0,0.1~1,0,0.2",
                "PITCH [rad],t [ms],wind_speed~0,0,1~0,100,1~0,200,1",
                "date;pitch;note;windSpeed~1.2.2024;0;calm;1~2.2.2024;0;;1~3.2.2024;0;gust;1",
                "step,u2,u1~1,0,1~2,0,1~3,0,1",
                "u1,u0~0,1~0,1~0,1",
                "# Time_s pitch wind~0 0 1~0.1 0 1~0.2 0 1",
                "1.0,0~1,0~1,0"
            })
    void columnsGoByTheirHeadings(String signal) throws IOException {
        Run run = simulate(signal);
        assertDrivenByWind(run);
        assertEquals("[]", run.json().get("warnings").toString());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "a,b~1,0~1,0~1,0|By place, 'a', 'b' feed",
                "pitch,gust~0,1~0,1~0,1|'gust' feeds the input 'Horizontal wind speed'",
                "Pitch_deg,Wind_kmh~0,1~0,1~0,1|'Wind_kmh' feeds the input 'Horizontal wind speed'",
                "Pitch_deg,gust~0,1~0,1~0,1|shares only a word. Check that it is that quantity, in rad",
                "yaw,pitch,wind~5,0,1~5,0,1~5,0,1|No input is left for 'yaw'",
                "pitch (deg),wind~0,1~0,1~0,1|which is in rad",
                "time [jiffies],wind,pitch~0,1,0~0.1,1,0~0.2,1,0|read as seconds",
                "0,1,0~0.1,1,0~0.2,1,0|read as the time"
            })
    void warnsWhereAHeadingDoesNotFit(String signal, String warning) throws IOException {
        Run run = simulate(signal);
        assertDrivenByWind(run);
        assertTrue(run.json().get("warnings").toString().contains(warning), run.out());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "time,pitch~0,1~0.1,1|no column for the input 'Horizontal wind speed'",
                "wind,speed,pitch~1,1,0|each fit the input",
                "wind_x,wind_y~1,0|each fit the input",
                "a,b,c~1,0,0~1,0,0|Give each input one column",
                "time [ms],wind,pitch~0,1,0~0.1,1,0|Resample"
            })
    void refusesASignalThatDoesNotDriveEachInput(String signal, String cause) throws IOException {
        Run run = simulate(signal);
        assertEquals(1, run.status());
        assertTrue(run.err().contains(cause), run.err());
    }

    @Test
    void aPathThatTheLocaleGarbledIsToldFromABadOne() {
        // No system takes the NUL, as none in the C locale takes the mark for an unknown letter.
        assertTrue(run("info B\uFFFDe\0.mat").err().contains("LC_ALL"));
        assertFalse(run("info Be\0.mat").err().contains("LC_ALL"));
    }

    @Test
    void adviceForAnotherCommandNamesThatCommand() {
        List<Command> commands = List.of(new ReduceCommand(), new NormCommand());
        String message = "Use --method balanced, another --step, or --map E=.";
        assertEquals(message, new Advice(commands.get(0), commands).fitted(message));
        assertEquals(
                message + " Give --method to 'perimor reduce', not to 'norm'.",
                new Advice(commands.get(1), commands).fitted(message));
    }

    @Test
    void aRefusalRepeatsTheDoubtsAboutTheFile() throws IOException {
        for (String file : List.of("A=-3", "B=1", "C=1", "Ts=0.1")) {
            Files.writeString(folder.resolve(file.replaceFirst("=.*", ".csv")), file.replaceFirst(".*=", ""));
        }
        Run run = run("discretize @ --step 1");
        assertEquals(1, run.status());
        assertTrue(run.err().contains("unstable as read"), run.err());
    }

    @Test
    void aLinearisationWithoutChannelsIsNotReduced() throws IOException {
        Files.writeString(folder.resolve("run.1.lin"), """
                Linearized model: made up for a test
                Simulation information:
                   Rotor Speed:                  0.0000 rad/s
                   Azimuth:                      0.0000 rad
                   Number of continuous states:  1
                   Number of inputs:             0
                   Number of outputs:            0

                Order of continuous states:
                   1  0.000E+00  F  1  ED Lag, rad

                A: 1 x 1
                   -2.000E+00
                """);
        assertRefusedForItsChannels(run("reduce @run.1.lin"));
    }

    @Test
    void theReferenceLinearisationWithoutChannelsIsNotReduced() {
        assertRefusedForItsChannels(Run.of("reduce @WP_Stationary_Linear.1.lin", Reference.path("data/openfast")));
    }

    private static void assertRefusedForItsChannels(Run run) {
        assertEquals(1, run.status());
        assertTrue(
                run.err().contains("no inputs") && run.err().contains("LinInputs = 1 and LinOutputs = 1"), run.err());
    }

    @ParameterizedTest
    @ValueSource(strings = {"short-headings.csv", "time-last.csv"})
    void theReferenceSignals(String signal) throws IOException {
        Path cases = Reference.path("cases/misread");
        assertDrivenByWind(Run.of("simulate @two-inputs.mat --json --signal @" + signal, cases));
        assertTrue(Run.of("simulate @two-inputs.mat --signal @missing-column.csv", cases)
                .err()
                .contains("Horizontal wind"));
    }

    @ParameterizedTest
    @CsvSource({
        "stray-ts.mat --continuous, 1",
        "stray-h.mat --map h=, 1",
        "outer-h.mat, 1",
        "scalars-beside-struct.mat, 1",
        "delay.mat --map delay=, 60",
        "modelica.mat, 1"
    })
    void theReferencePlant(String words, double seconds) throws IOException {
        JsonNode poles = Run.of("info --json @" + words, Reference.path("cases/misread"))
                .json()
                .get("poles");
        assertEquals(-0.5 / seconds, poles.get(0).get(0).asDouble(), 1e-14);
        assertEquals(-3 / seconds, poles.get(1).get(0).asDouble(), 1e-14);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cases/misread/stray-ts.mat|unstable as read",
                "cases/misread/stray-h.mat|finite horizon",
                "cases/misread/scalars-beside-struct.mat|from plant",
                "cases/misread/delay.mat|has delays",
                "cases/misread/siblings.mat|--map A=A_rig,B=B_rig,C=C_rig,D=D_rig,E=E_rig",
                "cases/misread/siblings.mat --map A=A_rig,B=B_rig,C=C_rig|D_rig (1x1), E_rig (2x2)",
                "data/weis/SS2py.mat|several operating points",
                "data/weis/FOWT_1p6_LPV.mat --map A=A_cell,B=B_cell,C=C_cell,D=D_cell|several operating points",
                "data/cart/Filetest01.mat --map A=AMat,B=BMat,C=CMat|look like those of continuous time"
            })
    void everyOptionThatAMessageAdvisesIsAccepted(String words, String message) {
        Path cases = Reference.path("cases").resolve("..");
        String said = Run.of("info @" + words, cases).err();
        assertTrue(said.contains(message), said);
        List<String> options = ADVICE.matcher(said)
                .results()
                .map(advice -> advice.group().replace("'", ""))
                .toList();
        assertFalse(options.isEmpty());
        for (String option : options) {
            Run followed = Run.of("info @" + words + " " + option, cases);
            // One page of the turbine is marginal, and the refusal asks for its time.
            assertTrue(
                    followed.status() == 0 || followed.err().contains("--continuous or --discrete"),
                    option + ": " + followed.err());
        }
    }
}
