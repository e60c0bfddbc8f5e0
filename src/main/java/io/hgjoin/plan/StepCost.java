package io.hgjoin.plan;

import io.hgjoin.join.Edge;
import io.hgjoin.join.Piece;
import java.util.List;

/**
 * The cost formulas of the HGJoin paper (sections 3, 4.1 and 5.1), for one step. The planners and
 * the cost plugin all read them here.
 *
 * <p>The terms are the paper's. Its counts of nodes and pairs become counts of classes and ranges,
 * as in the operators, and its disk blocks become list entries. Times are nanoseconds;
 * docs/planners.md says how the constants were measured.
 */
public final class StepCost {
  /** cost_I/O: reading one entry of a list. */
  private static final double READ = 2;

  /** Turning one interval into a range of one Dlist. */
  private static final double MATCH = 6;

  /** cost_I + cost_D: sorting a range's two ends, and opening and closing its class in H. */
  private static final double OPEN_AND_CLOSE = 50;

  /** cost_I for a range in an IHT. */
  private static final double INSERT = 4;

  /** cost_join: intersecting the ranges of one combination of ancestors in one Dlist. */
  private static final double INTERSECT = 30;

  /** Handing on one product, for each of its sides. */
  private static final double PRODUCT = 12;

  /** Copying, marking and sorting one tuple of the earlier result. */
  private static final double SORT = 8;

  /** Testing one tuple against a product on a second shared vertex. */
  private static final double PROBE = 5;

  /** cost_out: writing one cell. */
  private static final double OUT = 1.5;

  /** Starting an operator. */
  private static final double START = 5_000;

  /** fixed_mm, for each side: a column of a batch. */
  private static final double FIXED_BYTES = 1 << 14;

  /** |entry_H|. */
  private static final double OPEN_BYTES = 8;

  private static final double FEWEST_IN_A_RUN = 1 << 16;

  private final Pattern pattern;
  private final Step step;
  private final Piece piece;
  private final int split;
  private final long earlierVertices;
  private final double earlierRows;
  private final double runs;

  /** The edge between each ancestor side and each descendant side. */
  private final EdgeStatistics[][] between;

  /** The rows of each side's list after Filter. */
  private final double[] rows;

  public StepCost(Pattern pattern, Step step) {
    this(pattern, step, pattern.piece(step.piece()), pattern.rows(step.before()));
  }

  StepCost(Pattern pattern, Step step, Piece piece, double earlierRows) {
    this.pattern = pattern;
    this.step = step;
    this.piece = piece;
    this.earlierRows = step.before() == 0 ? 0 : earlierRows;
    split = piece.ancestorCount();
    earlierVertices = pattern.vertices(step.before());
    List<Piece.Side> sides = piece.sides();
    int[] sideOf = new int[pattern.vertexCount()];
    rows = new double[sides.size()];
    double length = 0;
    for (int side = 0; side < rows.length; side++) {
      int vertex = sides.get(side).vertex();
      sideOf[vertex] = side;
      length += 2 * pattern.size(vertex);
      rows[side] =
          isShared(side)
              ? Math.min(earlierRows, pattern.survivors(vertex, step.before()))
              : pattern.size(vertex);
    }
    runs = Math.max(1, this.earlierRows / Math.max(FEWEST_IN_A_RUN, length));
    between = new EdgeStatistics[split][rows.length];
    for (long rest = step.piece(); rest != 0; rest &= rest - 1) {
      int e = Long.numberOfTrailingZeros(rest);
      Edge edge = pattern.edges().get(e);
      between[sideOf[edge.ancestor().vertex()]][sideOf[edge.descendant().vertex()]] =
          pattern.statistics(e);
    }
  }

  public Piece piece() {
    return piece;
  }

  /** Whether the earlier result holds this side's vertex, so that Filter narrows its list. */
  public boolean isShared(int side) {
    return (earlierVertices & 1L << piece.sides().get(side).vertex()) != 0;
  }

  /** The rows of a side's list after Filter. */
  public double listRows(int side) {
    return rows[side];
  }

  /** The rows that the sweep's products stand for. */
  public double sweepRows() {
    double result = pattern.rows(step.piece());
    for (int side = 0; side < rows.length; side++) {
      result *= kept(side);
    }
    return result;
  }

  /** The whole step, but for {@link #outputTime}. */
  double time() {
    double time = sweepTime() + mergeTime();
    for (int side = 0; side < rows.length; side++) {
      time += filterTime(side);
    }
    return time;
  }

  public double filterTime(int side) {
    return isShared(side) ? (earlierRows + runs * rows[side] + size(side) / 8) * READ : 0;
  }

  /** Reading the lists, H and the IHTs, and the join of the intermediate results. */
  public double sweepTime() {
    Piece.Kind kind = piece.kind();
    double time = products() * PRODUCT * rows.length;
    for (int a = 0; a < split; a++) {
      for (int d = split; d < rows.length; d++) {
        time += intervals(a, d) * MATCH + ranges(a, d) * INSERT;
      }
      if (kind == Piece.Kind.IT || kind == Piece.Kind.BI) {
        time += ranges(a, leader()) * OPEN_AND_CLOSE;
      }
    }
    for (int d = split; d < rows.length; d++) {
      time += isShared(d) ? rows[d] * READ : 0;
    }
    if (kind == Piece.Kind.BI) {
      time += combinations() * INTERSECT * split * (rows.length - split);
    }
    return runs * (START + time);
  }

  /** Sorting the earlier result, and testing its tuples against the products. */
  public double mergeTime() {
    int key = piece.mergeSide(earlierVertices);
    if (key < 0) {
      return 0;
    }
    int tested = -1;
    for (int side = 0; side < rows.length; side++) {
      tested += isShared(side) ? 1 : 0;
    }
    double copy = Long.bitCount(earlierVertices) * OUT;
    return earlierRows * (SORT + copy + productsOfARow(key) * tested * PROBE) + size(key) * READ;
  }

  /** |result| times cost_out. */
  public double outputTime(double resultRows) {
    return resultRows * Long.bitCount(pattern.vertices(step.after())) * OUT;
  }

  /** cost_mm, in bytes: the fixed buffers, and H at its fullest. What else grows can spill. */
  public double memory() {
    double bytes = FIXED_BYTES * rows.length;
    for (int a = 0; a < split; a++) {
      bytes += Math.min(rows[a], between[a][leader()].mostOpen()) * OPEN_BYTES;
    }
    return bytes;
  }

  /** The time of one pass over an edge's lists, as an aggregate or a semi-join makes. */
  public static double passTime(Pattern pattern, int edge) {
    StepCost cost = new StepCost(pattern, new Step(0, 1L << edge));
    return START + cost.intervals(0, 1) * MATCH + (cost.rows[0] + cost.rows[1]) * READ;
  }

  /** The least that any step after a result of so many rows costs. */
  static double leastTimeAfter(double resultRows) {
    return START + resultRows * (SORT + READ);
  }

  private double size(int side) {
    return pattern.size(piece.sides().get(side).vertex());
  }

  /** The share of a side's rows that Filter leaves. */
  private double kept(int side) {
    return size(side) == 0 ? 0 : rows[side] / size(side);
  }

  /** The shortest Dlist. */
  private int leader() {
    int leader = split;
    for (int d = split + 1; d < rows.length; d++) {
      leader = rows[d] < rows[leader] ? d : leader;
    }
    return leader;
  }

  private double intervals(int a, int d) {
    EdgeStatistics edge = between[a][d];
    double all = rows[a] * edge.intervals();
    if (edge.searched()) {
      return Math.min(all, rows[d] * edge.intervals() * 2);
    }
    // A whole tag's Alist can be searched from a few descendants.
    double search = 64 * rows[d] + 8 * rows[d] * edge.meanOpen() * edge.intervals();
    return isShared(a) ? all : Math.min(all, search);
  }

  private double ranges(int a, int d) {
    EdgeStatistics edge = between[a][d];
    return rows[a] * Math.min(edge.ranges(), edge.selectivity() * rows[d]);
  }

  /** The open classes of an ancestor at one descendant. */
  private double open(int a, int d) {
    EdgeStatistics edge = between[a][d];
    return Math.min(edge.meanOpen() * kept(a), edge.selectivity() * rows[a]);
  }

  /** The times that a class opens over a combination of other open ones: NL in the paper. */
  private double combinations() {
    int d = leader();
    double count = 0;
    for (int a = 0; a < split; a++) {
      double ofList = ranges(a, d);
      for (int other = 0; other < split; other++) {
        ofList *= other == a ? 1 : open(other, d);
      }
      count += ofList;
    }
    return count / split;
  }

  private double products() {
    double count;
    if (split == 1) {
      count = rows[0] * between[0][leader()].classes();
      for (int d = 1; d < rows.length; d++) {
        count = Math.min(count, ranges(0, d));
      }
    } else if (piece.kind() == Piece.Kind.BI) {
      count = combinations();
    } else {
      count = 0;
      for (int a = 0; a < split; a++) {
        count += 2 * ranges(a, split);
      }
      count = Math.min(count, rows[split]);
      for (int a = 0; a < split; a++) {
        count *= Math.min(1, open(a, split));
      }
    }
    return count;
  }

  /** In how many products a row of the merge's key lies. */
  private double productsOfARow(int key) {
    if (split == 1) {
      return key == 0 ? 1 : open(0, key);
    }
    if (piece.kind() == Piece.Kind.IT && key == split) {
      return 1;
    }
    int a = Math.min(key, split - 1);
    double classes = Math.max(1, rows[a] * between[a][leader()].classes());
    double perClass = Math.max(products(), combinations()) / classes;
    return key < split ? perClass : perClass * open(a, key);
  }
}
