package org.perimor.ui.internal;

import java.util.Locale;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.graphics.Image;

/** The icons, each an SVG file in {@code icons/}. */
public enum Icon {
    BANNER,
    EXAMPLE,
    EXPLORE,
    EXPORT,
    FIT,
    IMPORT,
    KEEP,
    MATRIX,
    MODEL,
    NORM,
    PERIMOR,
    REDUCE,
    REPORT,
    STEP,
    TRANSFORM;

    /** Returns the icon for actions and wizards. */
    public ImageDescriptor descriptor() {
        String path = "icons/" + name().toLowerCase(Locale.ROOT) + ".svg";
        return ResourceLocator.imageDescriptorFromBundle(Icon.class, path).orElseThrow();
    }

    /** Returns the shared image, which must not be disposed. */
    public Image image() {
        ImageRegistry registry = JFaceResources.getImageRegistry();
        String key = Icon.class.getName() + '.' + name();
        if (registry.getDescriptor(key) == null) {
            registry.put(key, descriptor());
        }
        return registry.get(key);
    }
}
