/** Prints results, overviews and diagrams. Internal. */
@NullMarked
package io.hgjoin.cli.print;

import org.jspecify.annotations.NullMarked;
