package io.hgjoin.rel.nested;

import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import org.jspecify.annotations.Nullable;

/**
 * A sub-query's compiled plan.
 *
 * @param slot where the plan reads many sets of outer values at once, each after its number, and
 *     gives each of its rows after the number of its set. Null if it takes one set, as parameters.
 * @param width the sub-query's own columns
 */
public record SubQueryPlan(
    Implementor.Tracked<BatchSource> source, @Nullable Object slot, int width) {}
