/** A sub-query as an expression: its call, its outer values and its plan. Internal. */
@NullMarked
package io.hgjoin.rel.nested;

import org.jspecify.annotations.NullMarked;
