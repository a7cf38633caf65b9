/** The pipeline, and the methods of the five papers. */
@NullMarked
package org.perimor.core.reduction.internal;

import org.jspecify.annotations.NullMarked;
