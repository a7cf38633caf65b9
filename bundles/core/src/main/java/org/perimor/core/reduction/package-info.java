/** Model reduction, which starts at {@link org.perimor.core.reduction.Reducer}. */
@NullMarked
package org.perimor.core.reduction;

import org.jspecify.annotations.NullMarked;
