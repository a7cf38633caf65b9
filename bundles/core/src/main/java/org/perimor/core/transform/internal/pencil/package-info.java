/**
 * Splits the pencil of a descriptor model into its finite and its infinite part. {@link
 * org.perimor.core.transform.internal.pencil.Splitter} is the way in.
 */
@NullMarked
package org.perimor.core.transform.internal.pencil;

import org.jspecify.annotations.NullMarked;
