/** Operations that turn one model into another without reducing it. */
@NullMarked
package org.perimor.core.transform;

import org.jspecify.annotations.NullMarked;
