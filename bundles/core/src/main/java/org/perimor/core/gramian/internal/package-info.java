/** Factors of the Gramians, and the balancing that follows from them. */
@NullMarked
package org.perimor.core.gramian.internal;

import org.jspecify.annotations.NullMarked;
