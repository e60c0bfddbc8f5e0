/** Carries tallies across a pattern's edges without listing the matches. Internal. */
@NullMarked
package io.hgjoin.join.message;

import org.jspecify.annotations.NullMarked;
