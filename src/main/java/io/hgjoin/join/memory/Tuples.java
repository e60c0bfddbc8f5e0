package io.hgjoin.join.memory;

/**
 * A batch of tuples of ints, column by column. The columns may be longer than the batch, and nobody
 * writes to them once it is handed on.
 */
public record Tuples(int size, int[][] columns) {}
