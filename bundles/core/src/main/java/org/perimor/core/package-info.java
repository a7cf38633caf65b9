/** What every operation shares: options, progress, notes and refusals. */
@NullMarked
package org.perimor.core;

import org.jspecify.annotations.NullMarked;
