package org.perimor.diagram.internal;

import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ResourceLocator;
import org.perimor.io.diagram.BlockKind;

/** The icons of this bundle. */
final class Icons {
    private Icons() {}

    static ImageDescriptor of(String name) {
        return ResourceLocator.imageDescriptorFromBundle(Icons.class, "icons/" + name + ".svg")
                .orElseThrow();
    }

    static ImageDescriptor of(BlockKind kind) {
        return of(kind.id());
    }
}
