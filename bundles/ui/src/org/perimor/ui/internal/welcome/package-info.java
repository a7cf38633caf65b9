/** The welcome page, from which one click leads to a reduced example. */
@NullMarked
package org.perimor.ui.internal.welcome;

import org.jspecify.annotations.NullMarked;
