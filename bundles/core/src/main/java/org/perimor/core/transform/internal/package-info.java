/** Changes of coordinates and of time on bare matrices. */
@NullMarked
package org.perimor.core.transform.internal;

import org.jspecify.annotations.NullMarked;
