package io.hgjoin.judge.grammar;

import io.hgjoin.judge.tree.Sort;

/**
 * A column of a table or of a query's result.
 *
 * @param isNode whether its values are mostly nodes, and so make telling operands of REACHES
 */
public record Field(String name, Sort sort, boolean isNode) {}
