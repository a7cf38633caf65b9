/** The schemes that turn continuous time into discrete time. */
@NullMarked
package org.perimor.core.transform.internal.sampling;

import org.jspecify.annotations.NullMarked;
