/** Farhood, Beck and Dullerud (2005): truncation of the lifted model. */
@NullMarked
package org.perimor.core.reduction.internal.lifting;

import org.jspecify.annotations.NullMarked;
