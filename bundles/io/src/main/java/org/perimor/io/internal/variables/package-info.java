/** A model as named variables, which is how MAT files, NumPy archives and folders hold it. */
@NullMarked
package org.perimor.io.internal.variables;

import org.jspecify.annotations.NullMarked;
