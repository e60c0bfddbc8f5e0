/**
 * The operators of "Multi Reachability Query Processing" (the R-join paper, section 4.2): the join
 * of one edge, α, δ and σ. Each serves one query on one thread. Internal.
 */
@NullMarked
package io.hgjoin.join.rjoin;

import org.jspecify.annotations.NullMarked;
