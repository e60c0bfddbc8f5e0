/**
 * A pattern as a relational expression, and the paper's operators that it is split into. Internal.
 */
@NullMarked
package io.hgjoin.rel.pattern;

import org.jspecify.annotations.NullMarked;
