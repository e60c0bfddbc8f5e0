/**
 * Works out a graph's labels: components, their tree cover, and intervals within a budget.
 * Internal.
 */
@NullMarked
package io.hgjoin.label.build;

import org.jspecify.annotations.NullMarked;
