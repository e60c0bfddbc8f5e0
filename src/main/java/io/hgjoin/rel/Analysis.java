package io.hgjoin.rel;

import io.hgjoin.rel.exec.Generated;
import io.hgjoin.rel.exec.Meter;
import io.hgjoin.rel.exec.Metered;
import io.hgjoin.rel.pattern.HgOperator;
import io.hgjoin.rel.pattern.Physical;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.externalize.RelWriterImpl;
import org.apache.calcite.sql.SqlExplainLevel;
import org.apache.calcite.sql.validate.SqlConformance;
import org.apache.calcite.util.Pair;
import org.jspecify.annotations.Nullable;

/** EXPLAIN ANALYZE: runs a plan with a meter on each operator, and drops its rows. */
public final class Analysis {
  /**
   * What one operator did.
   *
   * @param depth how many operators stand above it
   * @param rows null for an operator inside another adapter, where no meter reaches
   * @param millis its time with that of its inputs; null likewise
   */
  public record Line(
      int depth, String operator, double estimate, @Nullable Double rows, @Nullable Double millis) {
    @Override
    public String toString() {
      String real =
          rows == null ? "" : String.format(Locale.ROOT, ", rows=%.0f, time=%.3f ms", rows, millis);
      return String.format(
          Locale.ROOT, "%s%s: estimate=%.0f%s", "  ".repeat(depth), operator, estimate, real);
    }
  }

  private record Entry(int depth, String operator, double estimate, @Nullable Meter meter) {}

  private final List<Entry> entries = new ArrayList<>();
  private final Map<RelNode, Meter> meters = new HashMap<>();

  private Analysis() {}

  /** Runs a physical plan. The lines are in the order of EXPLAIN's. */
  public static List<Line> run(
      EnumerableRel plan, SqlConformance conformance, DataContext context) {
    Analysis analysis = new Analysis();
    Generated code = new Generated((EnumerableRel) analysis.meter(plan, 0), conformance);
    try (Enumerator<?> rows = code.start(context, Map.of())) {
      while (rows.moveNext()) {
        rows.current();
      }
    }
    return analysis.entries.stream().map(Analysis::read).toList();
  }

  private static Line read(Entry entry) {
    Meter meter = entry.meter();
    return meter == null
        ? new Line(entry.depth(), entry.operator(), entry.estimate(), null, null)
        : new Line(
            entry.depth(), entry.operator(), entry.estimate(), meter.rows(), meter.nanos() / 1e6);
  }

  /** A copy of the tree with meters, in which no two places share an operator of ours. */
  private RelNode meter(RelNode rel, int depth) {
    Meter meter = rel instanceof EnumerableRel || rel instanceof Physical ? new Meter() : null;
    double estimate =
        rel instanceof HgOperator ours
            ? ours.rows()
            : rel.getCluster().getMetadataQuery().getRowCount(rel);
    entries.add(new Entry(depth, describe(rel), estimate, meter));
    List<RelNode> inputs = rel.getInputs().stream().map(input -> meter(input, depth + 1)).toList();
    if (meter == null) {
      return rel;
    }
    if (rel instanceof HgToEnumerableConverter converter) {
      return new Metered(converter.over(inputs.get(0), meters), meter);
    }
    if (rel instanceof EnumerableRel) {
      return new Metered(inputs.isEmpty() ? rel : rel.copy(rel.getTraitSet(), inputs), meter);
    }
    RelNode copy = rel.copy(rel.getTraitSet(), inputs);
    meters.put(copy, meter);
    return copy;
  }

  /** An operator's line of EXPLAIN, without its estimate. */
  private static String describe(RelNode rel) {
    StringJoiner terms = new StringJoiner(", ", "(", ")").setEmptyValue("");
    rel.explain(
        new RelWriterImpl(
            new PrintWriter(Writer.nullWriter(), false),
            SqlExplainLevel.EXPPLAN_ATTRIBUTES,
            false) {
          @Override
          protected void explain_(RelNode same, List<Pair<String, @Nullable Object>> values) {
            for (Pair<String, @Nullable Object> term : values) {
              boolean isEstimate = rel instanceof HgOperator && term.left.equals("rows");
              if (!(term.right instanceof RelNode) && !isEstimate) {
                terms.add(term.left + "=[" + term.right + "]");
              }
            }
          }
        });
    return rel.getRelTypeName() + terms;
  }
}
