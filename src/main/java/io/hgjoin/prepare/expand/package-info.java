/** Spells out, in a parsed statement, the short forms that Calcite's validator lacks. Internal. */
@NullMarked
package io.hgjoin.prepare.expand;

import org.jspecify.annotations.NullMarked;
