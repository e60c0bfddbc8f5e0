package io.hgjoin.plan.cost;

import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Piece;
import io.hgjoin.join.tuple.Runs;
import io.hgjoin.plan.EdgeStatistics;
import io.hgjoin.plan.Pattern;
import java.util.Arrays;
import java.util.List;

/**
 * The cost formulas of the HGJoin paper (sections 3, 4.1 and 5.1), for one step. The planners and
 * the cost plugin all read them here.
 *
 * <p>The terms are the paper's. Its counts of nodes and pairs become counts of classes and ranges,
 * as in the operators, and its disk blocks become list entries. Times are nanoseconds, by {@link
 * Price}.
 */
public final class StepCost {
  private static final double[] NANOS =
      Arrays.stream(Price.values()).mapToDouble(Price::nanos).toArray();

  /** fixed_mm, for each side: a column of a batch. */
  private static final double FIXED_BYTES = 1 << 14;

  /** |entry_H|. */
  private static final double OPEN_BYTES = 8;

  private final double[] prices;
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

  public StepCost(Pattern pattern, Step step, Piece piece, double earlierRows) {
    this(pattern, step, piece, earlierRows, NANOS);
  }

  private StepCost(Pattern pattern, Step step, Piece piece, double earlierRows, double[] prices) {
    this.prices = prices;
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
    runs = Math.max(1, this.earlierRows / Math.max(Runs.FEWEST_TUPLES, length));
    between = new EdgeStatistics[split][rows.length];
    for (long rest = step.piece(); rest != 0; rest &= rest - 1) {
      int e = Long.numberOfTrailingZeros(rest);
      Edge edge = pattern.edges().get(e);
      between[sideOf[edge.ancestor().vertex()]][sideOf[edge.descendant().vertex()]] =
          pattern.statistics(e);
    }
  }

  /** How often a step pays one price, given the real rows before and after it. */
  public static double times(
      Price price, Pattern pattern, Step step, double earlierRows, double resultRows) {
    double[] one = new double[NANOS.length];
    one[price.ordinal()] = 1;
    StepCost cost = new StepCost(pattern, step, pattern.piece(step.piece()), earlierRows, one);
    return cost.time() + cost.outputTime(resultRows);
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
  public double time() {
    double time = sweepTime() + mergeTime();
    for (int side = 0; side < rows.length; side++) {
      time += filterTime(side);
    }
    return time;
  }

  public double filterTime(int side) {
    return isShared(side)
        ? (earlierRows + size(side) / 8) * nanos(Price.READ)
            + runs * rows[side] * nanos(Price.FILTER)
        : 0;
  }

  /** Reading the lists, H and the IHTs, and the join of the intermediate results. */
  public double sweepTime() {
    Piece.Kind kind = piece.kind();
    double time = products() * nanos(Price.PRODUCT) * rows.length;
    for (int a = 0; a < split; a++) {
      for (int d = split; d < rows.length; d++) {
        time += intervals(a, d) * nanos(Price.MATCH);
      }
      EdgeStatistics first = between[a][leader()];
      time += Math.min(rows[a] * first.allClasses(), intervals(a, leader())) * nanos(Price.CLASS);
      time += split > 1 ? opened(a) * nanos(Price.OPEN_AND_CLOSE) : 0;
    }
    for (int d = split; d < rows.length; d++) {
      time += isShared(d) ? rows[d] * nanos(Price.READ) : 0;
    }
    if (kind == Piece.Kind.BI) {
      time += combinations() * nanos(Price.INTERSECT) * split * (rows.length - split);
    }
    return runs * (nanos(Price.START) + time);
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
    double copy = Long.bitCount(earlierVertices) * nanos(Price.OUT);
    return earlierRows
            * (nanos(Price.SORT) + copy + productsOfARow(key) * tested * nanos(Price.PROBE))
        + size(key) * nanos(Price.READ);
  }

  /** |result| times cost_out. */
  public double outputTime(double resultRows) {
    return resultRows * Long.bitCount(pattern.vertices(step.after())) * nanos(Price.OUT);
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
    return Price.START.nanos()
        + cost.intervals(0, 1) * (Price.MATCH.nanos() + Price.CLASS.nanos())
        + (cost.rows[0] + cost.rows[1]) * Price.READ.nanos();
  }

  /** The least that any step after a result of so many rows costs. */
  public static double leastTimeAfter(double resultRows) {
    return Price.START.nanos() + resultRows * (Price.SORT.nanos() + Price.READ.nanos());
  }

  private double nanos(Price price) {
    return prices[price.ordinal()];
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
    return between[a][d].intervalsRead(rows[a], rows[d], !isShared(a));
  }

  private double ranges(int a, int d) {
    EdgeStatistics edge = between[a][d];
    return rows[a] * Math.min(edge.ranges(), edge.selectivity() * rows[d]);
  }

  /** An ancestor's ranges that enter H: those that meet the ranges of each shorter Alist. */
  private double opened(int a) {
    int d = leader();
    double count = ranges(a, d);
    double length = count == 0 ? 0 : Math.max(1, open(a, d) * rows[d] / count);
    for (int other = 0; other < split; other++) {
      if (intervals(other, d) < intervals(a, d)) {
        count *=
            Math.min(1, length * Math.min(open(other, d), between[other][d].descendantsMatched()));
      }
    }
    return count;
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
        count += 2 * opened(a);
      }
      double covered = rows[split];
      for (int a = 0; a < split; a++) {
        covered *= Math.min(1, open(a, split));
      }
      count = Math.min(count, covered);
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
