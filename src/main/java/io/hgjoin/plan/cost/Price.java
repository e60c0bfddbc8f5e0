package io.hgjoin.plan.cost;

/**
 * The constants of the cost formulas, in nanoseconds. The benchmark's {@code calibrate} command
 * fits them to measured plans.
 */
public enum Price {
  /** Starting an operator. */
  START(80_000),
  /** cost_I/O for a Dlist: passing over one entry. */
  READ(0.6),
  /** cost_I/O for an Alist: reading one class, once however many Dlists it meets. */
  CLASS(14),
  /** Copying one entry into a list that Filter narrows. */
  FILTER(7),
  /** Turning one interval into a range of one Dlist, and cost_I for putting that in an IHT. */
  MATCH(15),
  /** cost_I + cost_D: sorting a range's two ends, and opening and closing its class in H. */
  OPEN_AND_CLOSE(55),
  /** cost_join: intersecting one ancestor's ranges with a combination's, in one Dlist. */
  INTERSECT(12),
  /** Handing on one product, for each of its sides. */
  PRODUCT(8),
  /** Marking and sorting one tuple of the earlier result. */
  SORT(13),
  /** Testing one tuple against a product on a second shared vertex. */
  PROBE(4),
  /** cost_out: writing one cell. */
  OUT(0.8);

  private final double nanos;

  Price(double nanos) {
    this.nanos = nanos;
  }

  public double nanos() {
    return nanos;
  }
}
