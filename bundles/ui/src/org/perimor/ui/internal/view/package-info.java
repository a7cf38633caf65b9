/** The views, which plot the model or the reduction of the active editor. */
@NullMarked
package org.perimor.ui.internal.view;

import org.jspecify.annotations.NullMarked;
