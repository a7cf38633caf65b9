/** What all readers and writers share: limits, refusals and temporary files. */
@NullMarked
package org.perimor.io.internal;

import org.jspecify.annotations.NullMarked;
