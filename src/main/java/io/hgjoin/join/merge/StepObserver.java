package io.hgjoin.join.merge;

/** Hears what each part of one step does, for EXPLAIN ANALYZE. Each call adds to those before. */
public interface StepObserver {
  /** A side's list was read or built. */
  void listed(int side, int rows, long nanos);

  /** A side's list was narrowed by a run of the earlier result. */
  void filtered(int side, int rows, long nanos);

  /** The sweep made a product that stands for this many rows. */
  void swept(double rows, long nanos);
}
