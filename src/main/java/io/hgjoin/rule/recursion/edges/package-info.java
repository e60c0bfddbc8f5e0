/**
 * The edges that a recursion's step follows, as a graph of their own. {@link
 * io.hgjoin.rule.recursion.edges.StepGraph} numbers their keys and proves their shape; a plan then
 * joins on its labels, or walks it by {@link io.hgjoin.rule.recursion.edges.HgStepSearch}.
 * Internal.
 */
@NullMarked
package io.hgjoin.rule.recursion.edges;

import org.jspecify.annotations.NullMarked;
