/**
 * Carries tallies across REACHES where the labels are too long to sweep, or are missing. Internal.
 */
@NullMarked
package io.hgjoin.join.closure;

import org.jspecify.annotations.NullMarked;
