/**
 * One column of a batch, in each form that it can have, and the types and order of its values.
 * Internal.
 */
@NullMarked
package io.hgjoin.batch.column;

import org.jspecify.annotations.NullMarked;
