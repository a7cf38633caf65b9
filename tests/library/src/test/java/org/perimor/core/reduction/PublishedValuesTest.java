package org.perimor.core.reduction;

import static org.perimor.testing.Closeness.assertClose;

import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.testing.Cases;
import org.perimor.testing.Reference;
import us.hebi.matlab.mat.format.Mat5;

class PublishedValuesTest {
    @ParameterizedTest
    @ValueSource(strings = {"iss", "CDplayer", "beam", "build"})
    void theLeadingValuesOfTheBenchmarkModels(String name) throws IOException {
        String file = "data/slicot/" + name + ".mat";
        var stored = Mat5.readFromFile(Reference.path(file).toFile()).getMatrix("hsv");
        double[] published = IntStream.range(0, stored.getNumElements())
                .mapToDouble(stored::getDouble)
                .sorted()
                .toArray();
        double[] found = HankelValues.of(Cases.model(file), Options.NONE, Progress.NONE)
                .values()
                .get(0);
        for (int i = 0; i < 12; i++) {
            assertClose(published[published.length - 1 - i], found[i], 1e-6);
        }
    }
}
