/** The reduction editor. */
@NullMarked
package org.perimor.ui.internal.reduction;

import org.jspecify.annotations.NullMarked;
