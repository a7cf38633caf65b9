package org.perimor.ui.internal.reduction;

import java.util.Optional;
import org.eclipse.ui.IStartup;
import org.perimor.io.reduction.ReductionFile;
import org.perimor.ui.parts.FileMoves;

/** Keeps the reduction files of the workspace pointing at their models, when either is renamed or moved. */
public final class ModelPathUpdater implements IStartup {
    @Override
    public void earlyStartup() {
        FileMoves.follow(ReductionFile.ENDING, (file, folder, moves) -> {
            ReductionFile moved = ReductionFile.read(file, folder).withModel(moves::target);
            return moved.equals(ReductionFile.read(file)) ? Optional.empty() : Optional.of(moved.textFor(file));
        });
    }
}
