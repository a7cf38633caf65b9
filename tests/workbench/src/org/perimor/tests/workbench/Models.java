package org.perimor.tests.workbench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.ejml.data.DMatrixRMaj;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.core.model.ModelBuilder;
import org.perimor.core.model.Timing;
import org.perimor.io.OutputFiles;
import org.perimor.ui.internal.source.FileSource;
import org.perimor.ui.internal.source.Formats;
import org.perimor.ui.internal.source.Sources;
import org.perimor.ui.parts.WorkspacePaths;
import org.perimor.ui.parts.WorkspaceWriter;
import org.perimor.workbench.Extensions;

/** The models of the tests, and their files in the workspace. */
final class Models {
    private Models() {}

    /**
     * Returns a model of period 3 and four uncoupled states. State {@code i} is a delay of one step with the gain
     * {@code 10^-i} from input {@code i} to output {@code i}. So the Hankel singular values are 1, 0.1, 0.01 and 0.001
     * at every step, the norm is 1, and keeping {@code r} states leaves the error {@code 10^-r}.
     */
    static Model delays() {
        ModelBuilder builder = Model.builder().timing(Timing.discrete(0.5));
        for (int step = 0; step < 3; step++) {
            builder.addStep(new DMatrixRMaj(4, 4), diagonal(1, 1, 1, 1), diagonal(1, 0.1, 0.01, 0.001), null);
        }
        return builder.build();
    }

    /** Returns {@code x' = -x + u, y = x}, with a second state that the input does not reach. */
    static Model lag() {
        return Model.builder()
                .timing(Timing.continuous())
                .addStep(diagonal(-1, -2), new DMatrixRMaj(2, 1, true, 1, 0), new DMatrixRMaj(1, 2, true, 1, 1), null)
                .build();
    }

    /** Writes {@link #lag} into a folder, with its matrices under other names. */
    static Path writeLagUnderOtherNames() {
        Path folder = file("rig");
        writeText("", "notes.txt");
        return WorkspaceWriter.write(folder, Progress.NONE, () -> {
            OutputFiles.write(folder, staged -> {
                Files.createDirectory(staged);
                Files.writeString(staged.resolve("AMat.csv"), "-1.0,0.0\n0.0,-2.0\n");
                Files.writeString(staged.resolve("BMat.csv"), "1.0\n0.0\n");
                Files.writeString(staged.resolve("CMat.csv"), "1.0,1.0\n");
                Files.writeString(staged.resolve("Sensors.csv"), "1.0,0.0\n0.0,1.0\n3.0,3.0\n");
            });
            return folder;
        });
    }

    static IFile resource(String name) {
        return (IFile) WorkspacePaths.resource(file(name)).orElseThrow();
    }

    static Path file(String name) {
        return WorkspacePaths.defaultFolder().resolve(name);
    }

    static Path write(Model model, String name) {
        Formats.write(model, null, file(name), Progress.NONE);
        return file(name);
    }

    static Path writeText(String text, String name) {
        return WorkspaceWriter.writeText(file(name), text, Progress.NONE);
    }

    /** Waits for a job to write a model, and reads it. */
    static Model await(String name) {
        Ui.await(name, () -> Files.exists(file(name)));
        return Extensions.files().read(file(name)).value();
    }

    /** Selects a file in the Project Explorer. */
    static void select(Path file) throws PartInitException {
        IViewPart explorer = Ui.page().showView(IPageLayout.ID_PROJECT_EXPLORER);
        var selection = new StructuredSelection(WorkspacePaths.resource(file).orElseThrow());
        Ui.await("the selection of " + file, () -> {
            ((ISetSelectionTarget) explorer).selectReveal(selection);
            return Sources.selected(Ui.page()).equals(Optional.of(FileSource.of(file)));
        });
    }

    private static DMatrixRMaj diagonal(double... entries) {
        var matrix = new DMatrixRMaj(entries.length, entries.length);
        for (int i = 0; i < entries.length; i++) {
            matrix.set(i, i, entries[i]);
        }
        return matrix;
    }
}
