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
  TABLES;

  public boolean isXml() {
    return this != EDGES && this != TABLES;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
