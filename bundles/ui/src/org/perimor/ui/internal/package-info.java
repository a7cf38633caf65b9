/** What all parts of the workbench share: icons, preferences, wording of figures, and work in the background. */
@NullMarked
package org.perimor.ui.internal;

import org.jspecify.annotations.NullMarked;
