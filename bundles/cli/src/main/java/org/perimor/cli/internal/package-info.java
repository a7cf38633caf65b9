/** The command line: arguments in, text or JSON out. */
@NullMarked
package org.perimor.cli.internal;

import org.jspecify.annotations.NullMarked;
