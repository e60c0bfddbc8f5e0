/**
 * Turns WITH RECURSIVE into REACHES. {@link io.hgjoin.rule.recursion.EdgeStep} recognises a step
 * that follows edges, {@link io.hgjoin.rule.recursion.StepGraph} labels those edges, and {@link
 * io.hgjoin.rule.recursion.ClosureRewrite} writes the join that gives the same rows. Internal.
 */
@NullMarked
package io.hgjoin.rule.recursion;

import org.jspecify.annotations.NullMarked;
