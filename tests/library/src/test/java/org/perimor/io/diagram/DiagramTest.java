package org.perimor.io.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.core.RefusalException;

class DiagramTest {
    private final Diagram loop = DiagramText.example();

    @Test
    void wiresFollowANewNameAndGoWithTheirPort() {
        Diagram changed = loop.changing("error", block -> block.named("gap").with(Setting.SIGNS, "+"));

        assertTrue(changed.wires().contains(new Wire("reference", 0, "gap", 0)));
        assertEquals(loop.wires().size() - 1, changed.wires().size());
        assertThrows(RefusalException.class, () -> loop.changing("error", block -> block.named("bus")));
    }

    @Test
    void pastedBlocksGetFreeNamesAndKeepTheWiresBetweenThem() {
        Diagram copied = loop.keeping(block -> Set.of("bus", "register").contains(block.name()));

        Diagram twice = loop.pasting(copied, 10, 20).pasting(copied, 20, 40);

        assertEquals(
                List.of(new Wire("bus 2", 0, "register 2", 0), new Wire("bus 3", 0, "register 3", 0)),
                twice.wires().subList(loop.wires().size(), twice.wires().size()));
        assertEquals(
                loop.block("bus").orElseThrow().y() + 40,
                twice.block("bus 3").orElseThrow().y());
    }

    @Test
    void anotherSourceDropsTheReducedModel() {
        DiagramBlock reduced = loop.block("drive").orElseThrow().with(Setting.REDUCED, "small.mat");

        assertEquals("small.mat", ModelReference.of(reduced).source());
        assertEquals(
                "other.mat",
                ModelReference.of(reduced.with(Setting.SOURCE, "other.mat")).source());
        assertEquals(loop, loop.changing("drive", block -> reduced).unreduced());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1 2", "[1 2; 3]", "[1", "[]", "[,]", "NaN", "1e999", "1x", "0x10", "[[1]]"})
    void refusesWhatIsNotOneGain(String text) {
        DiagramBlock gain = DiagramBlock.of("k", BlockKind.GAIN, 0, 0);

        assertThrows(RefusalException.class, () -> gain.with(Setting.GAIN, text));
    }
}
