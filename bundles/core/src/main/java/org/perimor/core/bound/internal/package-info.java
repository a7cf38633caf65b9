/** The theorems behind the bounds. */
@NullMarked
package org.perimor.core.bound.internal;

import org.jspecify.annotations.NullMarked;
