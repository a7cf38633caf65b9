/** The models that the workbench works on: where they come from, what was made of them, and how they are opened. */
@NullMarked
package org.perimor.ui.internal.source;

import org.jspecify.annotations.NullMarked;
