/** NumPy's archives of arrays. */
@NullMarked
package org.perimor.io.internal.numpy;

import org.jspecify.annotations.NullMarked;
