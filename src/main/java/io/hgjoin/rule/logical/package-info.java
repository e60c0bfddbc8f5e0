/**
 * Rewrites of a logical plan that keep its rows and their types: where conditions stand, and which
 * columns flow. Internal.
 */
@NullMarked
package io.hgjoin.rule.logical;

import org.jspecify.annotations.NullMarked;
