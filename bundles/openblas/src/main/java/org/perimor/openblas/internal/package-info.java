/** The native back end. */
@NullMarked
package org.perimor.openblas.internal;

import org.jspecify.annotations.NullMarked;
