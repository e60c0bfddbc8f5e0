/**
 * Turns WITH RECURSIVE into REACHES. {@link io.hgjoin.rule.recursion.EdgeStep} recognises a step
 * that follows edges, {@link io.hgjoin.rule.recursion.Demand} says what the statement sees of the
 * rows, and {@link io.hgjoin.rule.recursion.ClosureRewrite} writes a plan that gives the same.
 * Internal.
 */
@NullMarked
package io.hgjoin.rule.recursion;

import org.jspecify.annotations.NullMarked;
