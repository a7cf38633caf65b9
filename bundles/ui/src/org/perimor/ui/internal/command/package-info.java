/** What the entries of the Perimor menus do. */
@NullMarked
package org.perimor.ui.internal.command;

import org.jspecify.annotations.NullMarked;
