package org.perimor.testing;

import java.util.List;
import org.perimor.core.Options;
import org.perimor.core.Progress;
import org.perimor.core.model.Model;
import org.perimor.io.ModelFiles;

/** The models of the reference folder. Tests that ask for one skip without that folder. */
public final class Cases {
    private Cases() {}

    /** Reads a file or a folder such as {@code cases/lifting.mat}. */
    public static Model model(String name) {
        return model(name, Options.NONE);
    }

    public static Model model(String name, Options options) {
        return ModelFiles.installed()
                .read(List.of(Reference.path(name)), options, Progress.NONE)
                .value();
    }
}
