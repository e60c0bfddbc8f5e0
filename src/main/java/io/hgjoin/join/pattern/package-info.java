/** The parts of a pattern as a join sees them: vertices, edges and pieces. Internal. */
@NullMarked
package io.hgjoin.join.pattern;

import org.jspecify.annotations.NullMarked;
