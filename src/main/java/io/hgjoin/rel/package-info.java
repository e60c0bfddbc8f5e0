/**
 * The relational operators of our calling convention, which pass batches of columns, and the cost
 * plugin. Internal.
 */
@NullMarked
package io.hgjoin.rel;

import org.jspecify.annotations.NullMarked;
