/** The model editor. */
@NullMarked
package org.perimor.ui.internal.model;

import org.jspecify.annotations.NullMarked;
