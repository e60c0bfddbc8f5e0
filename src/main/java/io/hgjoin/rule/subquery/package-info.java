/** Turns sub-queries into joins. Internal. */
@NullMarked
package io.hgjoin.rule.subquery;

import org.jspecify.annotations.NullMarked;
