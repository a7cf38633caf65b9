package org.perimor.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import org.eclipse.core.runtime.Platform;
import org.eclipse.osgi.util.ManifestElement;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perimor.ui.internal.chart.HankelMap;
import org.perimor.ui.internal.model.ModelEditor;
import org.perimor.ui.internal.source.Editors;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.parts.Help;

@ExtendWith(CleanWorkbench.class)
class HostTest {
    @Test
    void theMenuKeepsToItsPerspective() throws Exception {
        Ui.await("the menu", HostTest::hasMenu);

        PlatformUI.getWorkbench()
                .showPerspective("org.eclipse.ui.resourcePerspective", Ui.page().getWorkbenchWindow());

        Ui.await("the menu to go", () -> !hasMenu());
    }

    @ParameterizedTest
    @ValueSource(strings = {"workbench", "ui", "diagram", "rcp"})
    void everyBundleOfThePlatformHasAMinimumVersion(String name) throws Exception {
        String required = Platform.getBundle("org.perimor." + name).getHeaders().get("Require-Bundle");

        for (ManifestElement bundle : ManifestElement.parseHeader("Require-Bundle", required)) {
            assertTrue(
                    !bundle.getValue().startsWith("org.eclipse.") || bundle.getAttribute("bundle-version") != null,
                    bundle.getValue());
        }
    }

    @Test
    void wizardsHaveAHelpButtonAndEditorsAnswerF1() {
        Editors.open(Ui.page(), FileSource.of(Models.write(Models.lag(), "lag.mat")), Editors.REDUCTION);

        assertEquals(Optional.of("workbench#the-reduction-editor"), Help.topicOf(Ui.one(Ui.window(), HankelMap.class)));
        Ui.inWizard(
                "reduce",
                wizard -> assertTrue(Ui.all(wizard, ToolBar.class)
                        .anyMatch(bar -> "Help".equals(bar.getItem(0).getToolTipText()))));
    }

    @Test
    void aFileOfAnotherBundlesFormatOpensOnADoubleClick() throws Exception {
        Models.writeText("0.25", "plant.lag");

        var editor = (ModelEditor) IDE.openEditor(Ui.page(), Models.resource("plant.lag"));

        assertEquals(
                0.25, Ui.awaitValue("the model", editor::plotted).model().a(0).get(0, 0));
    }

    private static boolean hasMenu() {
        return Arrays.stream(Ui.window().getMenuBar().getItems())
                .anyMatch(item -> item.getText().replace("&", "").equals("Perimor"));
    }
}
