/**
 * Splits a descriptor model into a causal part, which is a standard system, and a noncausal part. {@link
 * org.perimor.core.analysis.internal.descriptor.DescriptorSplit} is the way in.
 */
@NullMarked
package org.perimor.core.analysis.internal.descriptor;

import org.jspecify.annotations.NullMarked;
