/** The induced, H2 and Hankel norms of a dense, stable system. */
@NullMarked
package org.perimor.core.analysis.internal.norm;

import org.jspecify.annotations.NullMarked;
