/**
 * The HGJoin family of sweeps, and the merge of their results. Each operator serves one query on
 * one thread, and knows nothing of Calcite. Internal.
 */
@NullMarked
package io.hgjoin.join;

import org.jspecify.annotations.NullMarked;
