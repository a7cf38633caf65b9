package org.perimor.tests.probe;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.example.Examples;
import org.perimor.core.linalg.Engine;
import org.perimor.core.model.Model;
import org.perimor.core.reduction.Reducer;
import org.perimor.core.reduction.Reduction;
import org.perimor.core.reduction.ReductionMethod;
import org.perimor.core.reduction.Target;
import org.perimor.io.ModelFiles;
import org.perimor.report.HtmlReport;
import org.perimor.workbench.Extensions;

/** Uses Perimor without a window, and writes what it finds to probe.properties in the working folder. */
public final class Probe implements IApplication {
    private final Properties findings = new Properties();

    @Override
    public Object start(IApplicationContext context) throws IOException {
        Model model = throughFiles(Examples.build("rotor:8"), "mat", "npz", "perimor", "csv", "listing");
        for (String id : new String[] {"balanced", "pod"}) {
            Reduction reduction = Reducer.analyse(model, method(id), Options.NONE, Progress.NONE)
                    .reduce(Target.order(4));
            note(id + ".order", Arrays.stream(reduction.model().orders()).max().orElseThrow());
            note(id + ".error", reduction.error().orElseThrow());
        }
        String report = HtmlReport.render(Reducer.reduce(model, Target.order(4)), "rotor", List.of(), Progress.NONE);
        note("report.drawn", report.contains("<svg"));
        Path hdf5 = Path.of(Platform.getApplicationArgs()[0]);
        note("hdf5.a", Extensions.files().read(hdf5).value().a(0).get(0, 0));
        note("backend", Engine.backend());
        note("methods", Extensions.methods().stream().map(ReductionMethod::id).toList());
        note("problems", String.join("\n", Extensions.problems()));
        note("unresolved", unresolvedBundles());
        note("gef", Platform.getBundle("org.eclipse.gef").getVersion());
        note("gef.patched", Platform.getFragments(Platform.getBundle("org.eclipse.gef")) != null);
        try (Writer out = Files.newBufferedWriter(Path.of("probe.properties"))) {
            findings.store(out, null);
        }
        return EXIT_OK;
    }

    private static Model throughFiles(Model model, String... endings) {
        ModelFiles files = Extensions.files();
        for (String ending : endings) {
            Path file = Path.of("model." + ending);
            files.write(model, file);
            model = files.read(file).value();
        }
        return model;
    }

    private static ReductionMethod method(String id) {
        return Extensions.methods().stream()
                .filter(method -> method.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    private static Object unresolvedBundles() {
        return Arrays.stream(FrameworkUtil.getBundle(Platform.class)
                        .getBundleContext()
                        .getBundles())
                .filter(bundle -> bundle.getState() == Bundle.INSTALLED)
                .map(Bundle::getSymbolicName)
                .toList();
    }

    private void note(String key, Object value) {
        findings.setProperty(key, value.toString());
    }

    @Override
    public void stop() {}
}
