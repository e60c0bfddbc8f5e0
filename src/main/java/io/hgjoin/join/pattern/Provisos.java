package io.hgjoin.join.pattern;

import java.util.List;

/**
 * What a match must meet besides the pattern's edges, as far as sweeps can keep to it.
 *
 * @param guards columns that must be TRUE, of vertices that keep their other rows unmatched
 */
public record Provisos(List<Contrast> contrasts, List<Port> guards) {
  public static final Provisos NONE = new Provisos(List.of(), List.of());
}
