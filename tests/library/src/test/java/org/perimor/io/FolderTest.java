package org.perimor.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.perimor.io.Samples.FILES;
import static org.perimor.io.Samples.assertNoted;
import static org.perimor.io.Samples.assertRefused;
import static org.perimor.io.Samples.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.perimor.core.Noted;
import org.perimor.core.Options;
import org.perimor.core.model.Model;
import org.perimor.core.model.Timing;

/** Folders, and through them the rules that all formats with variables share. */
class FolderTest {
    @TempDir
    private Path folder;

    /** Writes pairs of a name and a content, in which a slash ends a line. */
    private Path with(String... files) throws IOException {
        for (int i = 0; i < files.length; i += 2) {
            Files.writeString(folder.resolve(files[i]), files[i + 1].replace('/', '\n'));
        }
        return folder;
    }

    @Test
    void ordersStepsByNumber() throws IOException {
        with("rail_B.txt", "1", "rail_c.csv", "2", "notes.txt", "not a matrix", "._A1.csv", "junk");
        for (int k = 1; k <= 11; k++) {
            with("rail_A" + k + ".csv", "" + k);
        }
        Model model = FILES.read(folder).value();
        assertEquals(11, model.steps());
        IntStream.range(0, 11).forEach(k -> assertEquals(k + 1, model.a(k).get(0, 0)));
    }

    @Test
    void refusesStepsThatDoNotLineUp() throws IOException {
        with("A0.csv", "1", "A2.csv", "1", "B.csv", "1", "C.csv", "1");
        assertRefused(() -> FILES.read(folder), "A2, but no A numbered 1");
        with("A1.csv", "1", "D1.csv", "1", "D2.csv", "1");
        assertRefused(() -> FILES.read(folder), "A count from 0, and those of D from 1");
        Files.move(folder.resolve("D2.csv"), folder.resolve("D0.csv"));
        assertRefused(() -> FILES.read(folder), "D has 2 steps, but A has 3");
        with("A_01.csv", "1");
        assertRefused(() -> FILES.read(folder), "are the same step");
        assertRefused(() -> FILES.read(folder.resolve("A0.csv")), "Give the folder");
    }

    @Test
    void oneFileSettlesTheCommasOfAnother() throws IOException {
        Noted<Model> model = FILES.read(with("A.csv", "0;1/0;0", "B.csv", "1,5/2", "C.csv", "1;0", "Ts.csv", "0,5"));
        assertArrayEquals(new double[] {1.5, 2}, new DMatrixRMaj(model.value().b(0)).data);
        assertEquals(Timing.discrete(0.5), model.value().timing());
        assertEquals(List.of(), model.notes());
    }

    @Test
    void readsEveryKindOfMatrixMarketFile() throws IOException {
        String banner = "%%MatrixMarket matrix ";
        Model model = FILES.read(with(
                        "A1.mtx", banner + "coordinate real symmetric/% note//2 2 3/2 1 1.5D0/1 1 1/1 1 2",
                        "A2.mtx", banner + "array real skew-symmetric/2 2/4",
                        "B.mtx", banner + "coordinate pattern general/2 1 1/2 1",
                        "C.mtx", banner + "array integer symmetric/2 2/1/2/3"))
                .value();
        assertArrayEquals(new double[] {3, 1.5, 1.5, 0}, new DMatrixRMaj(model.a(0)).data);
        assertArrayEquals(new double[] {0, -4, 4, 0}, new DMatrixRMaj(model.a(1)).data);
        assertArrayEquals(new double[] {0, 1}, new DMatrixRMaj(model.b(0)).data);
        assertArrayEquals(new double[] {1, 2, 2, 3}, new DMatrixRMaj(model.c(0)).data);

        with("B.mtx", banner + "coordinate real general/2 1 2/1 1 1");
        assertRefused(() -> FILES.read(folder), "B.mtx", "cut short");
        with("B.mtx", banner + "coordinate real general/2 1 1/0 1 1");
        assertRefused(() -> FILES.read(folder), "B.mtx", "row 0");
        with("B.mtx", banner + "array real general/40000 40000/1");
        assertRefused(() -> FILES.read(folder), "states more data than it holds");
        with("B.mtx", banner + "coordinate complex general/2 1 1/1 1 1 1");
        assertRefused(() -> FILES.read(folder), "B is complex");
    }

    @Test
    void readsOneStepTheWayInWhichItIsStable() throws IOException {
        Noted<Model> fast = FILES.read(with("A.csv", "-3", "B.csv", "2"));
        assertEquals(Timing.continuous(), fast.value().timing());
        assertNoted(fast, "read in continuous time");
        assertNoted(fast, "B transposed");
        assertEquals(Timing.discrete(), FILES.read(with("A.csv", "0.5")).value().timing());
        with("A.csv", "-0.5");
        assertRefused(() -> FILES.read(folder), "both", "--continuous or --discrete");
        with("A.csv", "3");
        assertRefused(() -> FILES.read(folder), "neither");
        assertTrue(read(folder, Options.NONE.with(ModelFiles.CONTINUOUS, true))
                .value()
                .timing()
                .isContinuous());
    }

    @Test
    void takesThePeriodFromAnOption() throws IOException {
        with("A0.csv", "1", "A1.csv", "2", "B.csv", "1", "C.csv", "1/2", "D.csv", "0");
        Options period = Options.NONE.with(ModelFiles.PERIOD_TIME, 3.0);
        assertEquals(
                Timing.continuousPeriodic(3, 0, 1.5),
                read(folder, period).value().timing());
        assertEquals(
                Timing.discrete(1.5),
                read(folder, period.with(ModelFiles.DISCRETE, true)).value().timing());
        with("Ts.csv", "0");
        assertRefused(() -> FILES.read(folder), "--period-time");
        assertNoted(read(folder, Options.NONE.with(ModelFiles.DISCRETE, true)), "as --discrete asks");
        with("Ts.csv", "-2");
        assertRefused(() -> FILES.read(folder), "Ts is -2");
    }

    @Test
    void readsTheLayoutOfTheSuiteSparseCollection() throws IOException {
        String scalar = "%%MatrixMarket matrix array real general/1 1/";
        with(
                "rail_7.mtx",
                scalar + "-6",
                "rail_7_B.mtx",
                scalar + "3",
                "rail_7_C.mtx",
                scalar + "4",
                "rail_7_E.mtx",
                scalar + "2");
        Noted<Model> read = FILES.read(folder);
        assertEquals(
                List.of(-6.0, 3.0, 4.0, 0.0, 2.0),
                Samples.matrices(read.value(), 0).stream()
                        .map(matrix -> matrix.get(0, 0))
                        .toList());
        assertNoted(read, "rail_7.mtx was read as A");
        with("rail_7_M.mtx", scalar + "1");
        assertRefused(() -> FILES.read(folder), "rail_7_M.mtx", "second order");
        Files.move(folder.resolve("rail_7_E.mtx"), folder.resolve("rail_7_A.mtx"));
        Samples.assertWarned(FILES.read(with("Ts.csv", "0")), "--map E=rail_7");
        assertEquals(
                -6,
                read(folder, Samples.map("E=rail_7")).value().e(0).orElseThrow().get(0, 0));
    }

    @Test
    void leavesOutTheColumnNumbersOfPandas() throws IOException {
        Model model = FILES.read(with("A.csv", "0,1/0.0,1.0/-6.0,-5.0", "B.csv", "0/0.0/1.0", "C.csv", "0,1/0.0,1.0"))
                .value();
        assertArrayEquals(new double[] {0, 1, -6, -5}, new DMatrixRMaj(model.a(0)).data);
        assertArrayEquals(new int[] {1}, model.outputs());
        model = FILES.read(with("A.csv", "0,1/-6.0,-5.0", "B.csv", "0/1", "C.csv", "0,1/1.0,0"))
                .value();
        assertArrayEquals(new int[] {2}, model.outputs());
    }

    @Test
    void turnsAVectorThatFitsOnlyTheOtherWay() throws IOException {
        Noted<Model> read = FILES.read(with("A.csv", "-2 0/0 -3", "B.csv", "1 2", "C.csv", "3/4"));
        assertEquals(2, read.value().b(0).get(1, 0));
        assertEquals(4, read.value().c(0).get(0, 1));
        assertNoted(read, "B is a row");
    }

    @Test
    void aBinaryCopyBesideATextFileChangesNothing() throws IOException {
        Files.copy(Samples.resource("npy-folder/A.npy"), folder.resolve("A.npy"));
        assertEquals(
                -3, FILES.read(with("A_0.csv", "-3", "B.csv", "2")).value().a(0).get(0, 0));
    }
}
