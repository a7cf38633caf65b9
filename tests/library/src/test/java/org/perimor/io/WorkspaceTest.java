package org.perimor.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.perimor.io.OctaveFile.cells;
import static org.perimor.io.OctaveFile.matrices;
import static org.perimor.io.OctaveFile.matrix;
import static org.perimor.io.OctaveFile.struct;
import static org.perimor.io.OctaveFile.text;
import static org.perimor.io.Samples.FILES;
import static org.perimor.io.Samples.assertNoted;
import static org.perimor.io.Samples.assertRefused;
import static org.perimor.io.Samples.assertUnwarned;
import static org.perimor.io.Samples.assertWarned;
import static org.perimor.io.Samples.map;
import static org.perimor.io.Samples.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Noted;
import org.perimor.core.Options;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;

/** Files in which a model lies among other things, or in which its time is in doubt. */
class WorkspaceTest extends SavedWorkspace {

    @Test
    void doubtsATsUnderWhichTheModelLooksContinuous() throws IOException {
        assertWarned(load(PLANT, matrices("Ts=0.1")), "unstable as read", "stable in continuous time", "--continuous");
        assertWarned(load(matrices("A=0 1; 0 -3, B=0; 1, C=1 0, Ts=0.1")), "unstable as read");
        assertWarned(load(matrices("A=-0.5, B=1, C=1, Ts=0.1, N=200")), "left half-plane");
        assertWarned(load(struct("plant", PLANT), matrices("Ts=0.1")), "unstable as read");
        Noted<Model> among = load(SAMPLED, matrices("Ts=0.1, N=200"));
        assertNoted(among, "one variable among others");
        assertUnwarned(among);
        assertEquals(List.of(), load(SAMPLED, matrices("Ts=0.1")).notes());
        assertUnwarned(read(save(PLANT, matrices("Ts=0.1")), Options.NONE.with(ModelFiles.DISCRETE, true)));
    }

    @Test
    void readsDtUnlessTheModelIsContinuous() throws IOException {
        assertEquals(
                Timing.discrete(0.1), load(SAMPLED, matrices("dt=0.1")).value().timing());
        assertEquals(
                Timing.continuous(), load(SAMPLED, matrices("dt=0")).value().timing());
        assertEquals(
                Timing.discrete(2),
                load(SAMPLED, matrices("dt=0.1, Ts=2")).value().timing());
        Noted<Model> simulated = load(PLANT, matrices("dt=0.1"));
        assertEquals(Timing.continuous(), simulated.value().timing());
        assertWarned(simulated, "dt was left out", "--map Ts=dt");
    }

    @Test
    void doubtsAnHThatMayBeAHeight() throws IOException {
        assertWarned(load(PLANT, matrices("h=1")), "finite horizon", "--map h=");
        for (String height : List.of("h=0.01", "h=80", "h=1 2 3", "h=1, Ts=0")) {
            Noted<Model> read = load(PLANT, matrices(height));
            assertEquals(Timing.continuous(), read.value().timing());
            assertWarned(read, "left out");
        }
        Noted<Model> outside = load(struct("plant", PLANT), matrices("h=1"));
        assertEquals(0, outside.value().transientSteps());
        assertUnwarned(outside);
    }

    @ParameterizedTest
    @ValueSource(strings = {"A=2e-4, B=0.03, C=1e-6, E=7e10", "a=1 2 3, b=4 5 6", "A=2, B=1 2"})
    void prefersAStructToScalarsBesideIt(String strays) throws IOException {
        Noted<Model> read = load(matrices(strays), struct("plant", PLANT));
        assertEquals(-3, read.value().a(0).get(1, 1));
        assertWarned(read, "from plant", "--map A=A");
    }

    @Test
    void pointsFromScalarsToTheMatricesBesideThem() throws IOException {
        String others = PLANT.replaceAll("name: (.)", "name: $1c");
        assertWarned(load(matrices("A=0.2, B=0.03, C=1"), others), "scalar A", "--map A=Ac,B=Bc,C=Cc");
        Path modulus = save(PLANT, matrices("E=7e10"));
        assertRefused(() -> FILES.read(modulus), "--map E=");
    }

    @ParameterizedTest
    @ValueSource(strings = {"InputDelay", "outputdelay", "IODelay", "Delay"})
    void refusesADelay(String name) throws IOException {
        assertEquals(1, load(struct("plant", PLANT + matrix(name, "0"))).value().steps());
        Path file = save(struct("plant", PLANT + matrix(name, "2.5")));
        assertRefused(() -> FILES.read(file), "delays in " + name, "pade");
        assertRefused(() -> read(file, map("A=plant.A,B=plant.B")), "delays");
        assertEquals(1, read(file, map("delay=")).value().steps());
    }

    @Test
    void convertsAUnitOfTime() throws IOException {
        Model model = load(struct("plant", PLANT + text("TimeUnit", "minutes"))).value();
        assertArrayEquals(new double[] {-0.5 / 60, 1 / 60.0, 0, -0.05}, new DMatrixRMaj(model.a(0)).data);
        assertEquals(1 / 60.0, model.b(0).get(1, 0));
        assertEquals(1, model.c(0).get(0, 0));
        model = load(SAMPLED, matrices("Ts=2"), text("TimeUnit", "hours")).value();
        assertEquals(Timing.discrete(7200), model.timing());
        assertEquals(0.9, model.a(0).get(0, 0));
        Path odd = save(PLANT, text("TimeUnit", "fortnights"));
        assertRefused(() -> FILES.read(odd), "fortnights", "--map TimeUnit=");
    }

    @Test
    void warnsOfMatricesThatAMappingLeavesOut() throws IOException {
        Path file = save(
                (PLANT + matrices("D=0.25, E=2 0; 0 5")).replaceAll("name: (.)", "name: $1_rig"), matrices("Ts=0"));
        String three = "A=A_rig,B=B_rig,C=C_rig";
        assertWarned(read(file, map(three)), "--map D=D_rig,E=E_rig");
        assertUnwarned(read(file, map(three + ",D=,E=")));
        assertUnwarned(read(file, map(three + ",D=D_rig,E=E_rig")));
        assertRefused(() -> read(file, map("A=A_rig")), "--map B=B_rig,C=C_rig,D=D_rig,E=E_rig");
        assertWarned(read(save(struct("rig", PLANT + matrices("D=1"))), map("A=rig.A,B=rig.B,C=rig.C")), "D=rig.D");
    }

    private static String point(double pole, String more) {
        return struct("item", matrices("A=" + pole + ", B=1, C=1" + more));
    }

    @Test
    void saysThatAListWasReadAsSteps() throws IOException {
        Noted<Model> steps = load(cells("sys", point(0.5, ", Ts=1"), point(0.25, ", Ts=1")));
        assertNoted(steps, "2 models in sys were read as the steps");
        assertUnwarned(steps);
        assertWarned(load(cells("sys", point(0.5, ", WindSpeed=4"), point(0.25, ", WindSpeed=6"))), "WindSpeed");
        assertWarned(load(cells("sys", point(-2, ""), point(-3, ""))), "continuous time", "--period-time", "{1}");
        assertWarned(load(cells("sys", point(-0.5, ""), point(-0.25, ""))), "continuous time");
        Path continuous = save(cells("sys", point(-2, ", Ts=0"), point(-3, ", Ts=0")));
        assertRefused(() -> FILES.read(continuous), "--period-time", "{1}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sys{2}", "sys(2)", "{2}", "sys,{1,2}", "sys(:,:,2)", "A=sys{2}.A,B=sys{1,2}.B", "'{2}'"})
    void readsOneModelOfAList(String choice) throws IOException {
        Path file = save(cells("sys", point(-2, ", Ts=1"), point(-3, ", Ts=0")));
        Model model = read(file, map(choice)).value();
        assertEquals(-3, model.a(0).get(0, 0));
        assertEquals(Timing.continuous(), model.timing());
        assertRefused(() -> read(file, map(choice.replace('2', '3'))), "from 1 to 2");
        assertRefused(() -> read(file, map("sys{0}")), "counted from 1");
        assertRefused(() -> read(file, map("sys[0]")), "'sys{1}'");
    }

    @Test
    void readsOnePageAndThePeriodFromAVariable() throws IOException {
        Path file = save(
                "# name: A\n# type: matrix\n# ndims: 3\n 1 1 3\n -2\n -3\n -4\n", matrices("B=1 2, C=1, Period=6"));
        assertWarned(FILES.read(file), "--map periodTime=Period");
        assertEquals(
                Timing.continuousPeriodic(6, 0, 2, 4),
                read(file, map("period=Period")).value().timing());
        assertEquals(-4, read(file, map("{3}")).value().a(0).get(0, 0));
        Model part = read(file, map("A=A(:,:,2),B=B(:,2)")).value();
        assertEquals(List.of(-3.0, 2.0), List.of(part.a(0).get(0, 0), part.b(0).get(0, 0)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "0.5|NaN|NaN or infinite",
                "0.5|-Infinity|NaN or infinite",
                "0.5|nan|NaN or infinite",
                "0.5|-inf|NaN or infinite",
                "0.5|/* half */ 0.5|no comments",
                "{|// plant {|no comments",
                "0.25|0.25,|followed by a comma",
                "\"stepTime\": 0.5|\"stepTime\": 0.5,|followed by a comma",
                "\"timing\"|'timing'|single quotes",
                "\"version\": 1,|\"version\": 1|comma is missing"
            })
    void namesTheSlipInAPerimorFile(String right, String wrong, String cause) throws IOException {
        Path file = folder().resolve("plant.perimor");
        FILES.write(Samples.periodic(), file);
        Files.writeString(file, Files.readString(file).replaceFirst(Pattern.quote(right), wrong));
        assertRefused(() -> FILES.read(file), "in line", cause);
    }
}
