package io.hgjoin.load.option;

import java.util.Locale;

/** The values of the {@code format} option. */
public enum Format {
  XML,
  BPMN,
  CYCLONEDX,
  GRAPHML,
  GEXF,
  EDGES,
  TABLES,
  PARENTS,
  MATRIX,
  ADJACENCY,
  XLSX,
  PARQUET,
  NETWORKX,
  NODE_LINK,
  DOT,
  GML,
  PAJEK,
  MATRIX_MARKET,
  SPDX,
  NPM,
  CARGO,
  UV,
  POETRY,
  DBT,
  RDF,
  OBO;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
