/**
 * The relational operators on batches: join, sort, set operations, unnesting and recursion. They
 * know nothing of Calcite, and each serves one run on one thread. Internal.
 */
@NullMarked
package io.hgjoin.operator;

import org.jspecify.annotations.NullMarked;
