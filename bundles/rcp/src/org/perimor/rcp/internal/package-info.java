/** The standalone application. */
@NullMarked
package org.perimor.rcp.internal;

import org.jspecify.annotations.NullMarked;
