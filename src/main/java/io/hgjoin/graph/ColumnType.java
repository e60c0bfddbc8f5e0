package io.hgjoin.graph;

/** The SQL types that a column can have; each is named as Calcite names it. */
public enum ColumnType {
  VARCHAR,
  BIGINT,
  INTEGER,
  DECIMAL,
  DOUBLE,
  BOOLEAN,
  DATE,
  TIME,
  TIMESTAMP
}
