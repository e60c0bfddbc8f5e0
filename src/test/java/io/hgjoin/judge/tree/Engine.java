package io.hgjoin.judge.tree;

/** The engines that a statement is written for, each in its own dialect. */
public enum Engine {
  HGJOIN,
  SQLITE,
  DUCKDB
}
