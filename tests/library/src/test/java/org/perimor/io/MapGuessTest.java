package org.perimor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.perimor.io.Samples.FILES;
import static org.perimor.io.Samples.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perimor.core.Progress;
import org.perimor.io.mapping.MapGuess;
import org.perimor.testing.Reference;

class MapGuessTest {
    @TempDir
    private Path folder;

    /** Writes a folder with a matrix of ones for each word, such as {@code B:3x2}, and returns the guess for it. */
    private MapGuess guess(String variables) throws IOException {
        for (String variable : variables.split(" ", -1)) {
            String[] parts = variable.split("[:x](?=\\d)", -1);
            String row = "1.0 ".repeat(Integer.parseInt(parts[2])) + "\n";
            Files.writeString(folder.resolve(parts[0] + ".csv"), row.repeat(Integer.parseInt(parts[1])));
        }
        return MapGuess.of(FILES, List.of(folder), Progress.NONE).orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A_rig:2x2 B_rig:2x1 C_rig:1x2 D_rig:1x1 E_rig:2x2|A=A_rig,B=B_rig,C=C_rig,D=D_rig,E=E_rig",
                "AMat:3x3 BMat:3x1 BdMat:3x2 CMat:1x3 DMat:1x1 DdMat:1x2|A=AMat,B=BMat+BdMat,C=CMat,D=DMat+DdMat",
                "sysA:2x2 sysB:2x1 sysC:1x2 sysE:1x1 sysTs:1x1|A=sysA,B=sysB,C=sysC,Ts=sysTs",
                "Am:2x2 Bm:2x1 Cm:1x2 Adm:2x2 Bdm:2x1|A=Am,B=Bm,C=Cm",
                "F:2x2 G:2x1 H:1x2 J:1x1|A=F,B=G,C=H,D=J",
                "plant:4x4 push:4x2 look:3x4 g:1x1|A=plant,B=push,C=look",
                "Asys:6x6 Bin:6x2 Cout:2x6 Dff:2x2 K:2x6 time:1x100|A=Asys,B=Bin,C=Cout,D=Dff",
                "Asys:3x3 Q:3x3 Emass:3x3 Bin:3x2 L:3x2 Cout:2x3 Dff:2x2 R:2x2|A=Asys,B=Bin,C=Cout,D=Dff,E=Emass",
                "Asys:3x3 Bin:3x1 Cout:1x3 Cother:1x3|''",
                "one:2x2 two:2x2|''"
            })
    void guessesFromNamesAndSizes(String variables, String expected) throws IOException {
        MapGuess guess = guess(variables);
        assertEquals(expected, MapGuess.argument(guess.likely()));
        assertEquals(variables.split(" ", -1).length, guess.candidates().size());
        assertRefused(() -> FILES.read(folder), "--map " + expected, variables.split("[: ]", -1)[1]);
    }

    @Test
    void findsTheCartTurbineAmongEightyVariables() {
        Path file = Reference.path("data/cart/Filetest01.mat");
        assertRefused(
                () -> FILES.read(file),
                "AMat (10x10x36)",
                "--map A=AMat,B=BMat+BdMat,C=CMat,D=DMat+DdMat,periodTime=Period.",
                "MBC_A");
    }
}
