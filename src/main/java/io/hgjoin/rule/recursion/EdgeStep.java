package io.hgjoin.rule.recursion;

import com.google.common.collect.Comparators;
import io.hgjoin.index.Axis;
import io.hgjoin.index.Relation;
import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.nested.SubQuery;
import io.hgjoin.rel.relational.HgRecursion;
import io.hgjoin.rule.gather.EdgeCondition;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.rule.recursion.CycleGuards.Guard;
import io.hgjoin.rule.recursion.edges.EdgeSource;
import io.hgjoin.rule.recursion.edges.VertexNumbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * A recursion's step, recognised as one move along an edge. In
 *
 * <pre>
 * SELECT r.app, d.needs_id, r.depth + 1 FROM r JOIN dependency d ON d.package_id = r.id
 * WHERE d.kind = 'runtime' AND r.depth &lt; 4
 * </pre>
 *
 * <p>the edges are the runtime rows of {@code dependency}, from the <em>near</em> column {@code
 * package_id} to the <em>far</em> one, {@code needs_id}. The <em>key</em> is {@code r.id}, and the
 * three fields have the roles CARRIED, OF_EDGE and DEPTH.
 *
 * @param fields what the step gives, over the last round's fields and then the edges'
 * @param hops the most steps that a bound on the depth allows, or {@link Axis#NO_LIMIT}
 * @param isBothWays whether it also moves from the far column to the near one
 * @param guard how it keeps a walk from going round a cycle
 */
record EdgeStep(
    EdgeSource edges, int key, List<RexNode> fields, int hops, boolean isBothWays, Guard guard) {
  /** Where a field's next value comes from. */
  enum Role {
    /** It keeps the seed's value. */
    CARRIED,
    /** The edge's row alone decides it. */
    OF_EDGE,
    /** It grows by a constant. */
    DEPTH,
    /** It depends on the path in some other way. */
    OF_PATH
  }

  /** An integer field plus a constant. */
  private record Offset(int field, long amount) {
    static @Nullable Offset of(RexNode expression) {
      RexNode bare = Comparison.withoutWidening(expression);
      if (!SqlTypeUtil.isIntType(bare.getType())) {
        return null;
      } else if (bare instanceof RexInputRef ref) {
        return new Offset(ref.getIndex(), 0);
      } else if (bare.isA(SqlKind.PLUS) || bare.isA(SqlKind.CHECKED_PLUS)) {
        List<RexNode> terms = ((RexCall) bare).operands;
        for (int i = 0; i < 2; i++) {
          Integer amount = integerOf(terms.get(i));
          if (amount != null && Expressions.fieldOf(terms.get(1 - i)) >= 0) {
            return new Offset(Expressions.fieldOf(terms.get(1 - i)), amount);
          }
        }
      }
      return null;
    }
  }

  /** The step of a recursion; or null, once {@code whyNot} has been told the reason. */
  static @Nullable EdgeStep of(HgRecursion recursion, Block seed, Consumer<String> whyNot) {
    List<Block> branches = Block.branchesOf(recursion);
    EdgeStep first = of(branches.get(0), seed, whyNot);
    if (first == null || branches.size() == 1) {
      return first;
    }
    EdgeStep second = of(branches.get(1), seed, unused -> {});
    if (second != null && first.mirrors(second)) {
      return new EdgeStep(first.edges, first.key, first.fields, first.hops, true, first.guard);
    }
    whyNot.accept("the step's two branches do not follow the same edges, one each way");
    return null;
  }

  private static @Nullable EdgeStep of(Block block, Block seed, Consumer<String> whyNot) {
    if (!block.joinsLastRoundOnce()
        || block.sources().isEmpty()
        || block.sources().stream().anyMatch(source -> EdgeSource.tableOf(source) == null)) {
      whyNot.accept("the step is not one inner join with the graph's tables");
      return null;
    } else if (!SubQuery.callsIn(block.conjuncts()).isEmpty()
        || !SubQuery.callsIn(block.fields()).isEmpty()) {
      whyNot.accept("the step has a sub-query");
      return null;
    }
    int width = block.fields().size();
    List<RexNode> filters = new ArrayList<>();
    List<RexNode> others = new ArrayList<>();
    for (RexNode conjunct : block.conjuncts()) {
      if (Expressions.fields(conjunct).intersects(ImmutableBitSet.range(width))) {
        others.add(conjunct);
      } else {
        filters.add(RexUtil.shift(conjunct, -width));
      }
    }
    for (RexNode link : others) {
      EdgeStep step =
          link.isA(SqlKind.OR)
              ? eitherWay(((RexCall) link).operands, block, filters)
              : along(link, block.fields(), block, filters);
      if (step != null) {
        others.remove(link);
        return step.narrowed(others, seed, whyNot);
      }
    }
    whyNot.accept("the step does not move from one key to the next, by integers or text");
    return null;
  }

  /** The step that gives these fields, if this conjunct ties the key to the edges. */
  private static @Nullable EdgeStep along(
      RexNode link, List<RexNode> fields, Block block, List<RexNode> filters) {
    EdgeCondition edge = EdgeCondition.of(link);
    boolean isLink = edge != null && edge.axis().relation() == Relation.LINKS_TO;
    if (!isLink && !link.isA(SqlKind.EQUALS)) {
      return null;
    }
    List<RexNode> sides =
        edge != null && isLink
            ? List.of(edge.ancestor(), edge.descendant())
            : ((RexCall) link).operands;
    int width = fields.size();
    int first = Expressions.fieldOf(sides.get(0));
    int second = Expressions.fieldOf(sides.get(1));
    int key = Math.min(first, second);
    int near = Math.max(first, second) - width;
    int far = key < 0 || near < 0 ? -1 : Expressions.fieldOf(fields.get(key)) - width;
    if (far < 0 || isLink != (far == near)) {
      return null;
    }
    EdgeSource.Links links =
        edge != null && isLink ? new EdgeSource.Links(edge.axis().index(), key == first) : null;
    EdgeSource edges = EdgeSource.of(block.sources(), filters, near, far, links);
    return VertexNumbers.areAlike(edges.types().get(near), edges.types().get(far))
        ? new EdgeStep(edges, key, fields, Axis.NO_LIMIT, false, Guard.NONE)
        : null;
  }

  /** The step {@code SELECT CASE WHEN a = key THEN b ELSE a END WHERE a = key OR b = key}. */
  private static @Nullable EdgeStep eitherWay(
      List<RexNode> links, Block block, List<RexNode> filters) {
    for (int key = 0; key < block.fields().size() && links.size() == 2; key++) {
      if (block.fields().get(key) instanceof RexCall choice
          && choice.isA(SqlKind.CASE)
          && choice.operands.size() == 3
          && links.contains(choice.operands.get(0))) {
        int tested = links.indexOf(choice.operands.get(0));
        List<RexNode> there = new ArrayList<>(block.fields());
        List<RexNode> back = new ArrayList<>(block.fields());
        there.set(key, choice.operands.get(1));
        back.set(key, choice.operands.get(2));
        EdgeStep first = along(links.get(tested), there, block, filters);
        EdgeStep second = along(links.get(1 - tested), back, block, filters);
        if (first != null && second != null && first.key == key && first.mirrors(second)) {
          return new EdgeStep(first.edges, key, first.fields, first.hops, true, first.guard);
        }
      }
    }
    return null;
  }

  /**
   * Whether another step differs only in its direction, and both take only the key from an edge.
   */
  private boolean mirrors(EdgeStep other) {
    ImmutableBitSet lastRound = ImmutableBitSet.range(fields.size());
    return key == other.key
        && hops == other.hops
        && edges.mirrors(other.edges)
        && lastRound.clear(key).asList().stream()
            .allMatch(
                field ->
                    fields.get(field).equals(other.fields.get(field))
                        && lastRound.contains(Expressions.fields(fields.get(field))));
  }

  /**
   * This step under conditions that name the last round: bounds on the depth, guards against
   * cycles, or tests of the key.
   */
  private @Nullable EdgeStep narrowed(
      List<RexNode> conjuncts, Block seed, Consumer<String> whyNot) {
    long most = hops;
    EdgeSource passing = edges;
    Guard earliest = Guard.NONE;
    for (RexNode conjunct : conjuncts) {
      if (conjunct.isA(SqlKind.IS_NOT_NULL)
          && Expressions.fieldOf(((RexCall) conjunct).operands.get(0)) == key) {
        continue;
      }
      long allowed = hopsUnder(conjunct, seed);
      Guard own = new CycleGuards(this, seed).of(conjunct);
      boolean namesOnlyTheKey =
          Expressions.fields(conjunct)
              .intersect(ImmutableBitSet.range(fields.size()))
              .equals(ImmutableBitSet.of(key));
      if (allowed >= 0) {
        most = Math.min(most, allowed);
      } else if (own != Guard.NONE) {
        earliest = Comparators.max(earliest, own);
      } else if (namesOnlyTheKey && edges.links() == null && !isBothWays) {
        passing = passing.testing(overEdges(conjunct));
      } else {
        whyNot.accept("a condition in the step depends on the walk so far");
        return null;
      }
    }
    if (earliest == Guard.BEFORE_REPEAT_OR_NULL) {
      passing = passing.withoutNullEnds();
    }
    return new EdgeStep(passing, key, fields, (int) most, isBothWays, earliest);
  }

  /** A condition on the key and an edge, with the edge's near column in the key's place. */
  private RexNode overEdges(RexNode conjunct) {
    RexBuilder rex = Algebra.rex(edges.scans().get(0));
    RexNode near = rex.makeInputRef(edges.types().get(edges.near()), edges.near());
    return conjunct.accept(
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef ref) {
            return ref.getIndex() == key
                ? Algebra.cast(rex, near, ref.getType())
                : RexUtil.shift(ref, -fields.size());
          }
        });
  }

  /** How many steps pass a condition such as {@code depth < 4}; -1 for any other condition. */
  private long hopsUnder(RexNode conjunct, Block seed) {
    boolean isMirrored =
        conjunct.isA(SqlKind.GREATER_THAN) || conjunct.isA(SqlKind.GREATER_THAN_OR_EQUAL);
    SqlKind kind = isMirrored ? conjunct.getKind().reverse() : conjunct.getKind();
    if (kind != SqlKind.LESS_THAN && kind != SqlKind.LESS_THAN_OR_EQUAL) {
      return -1;
    }
    List<RexNode> sides = ((RexCall) conjunct).operands;
    Offset depth = Offset.of(sides.get(isMirrored ? 1 : 0));
    Integer bound = integerOf(sides.get(isMirrored ? 0 : 1));
    if (depth == null
        || bound == null
        || depth.field() >= fields.size()
        || role(depth.field()) != Role.DEPTH) {
      return -1;
    }
    Integer first = integerOf(seed.fields().get(depth.field()));
    if (first == null) {
      return -1;
    }
    long room = (long) bound - first - depth.amount() - (kind == SqlKind.LESS_THAN ? 1 : 0);
    return room < 0 ? 0 : room / stride(depth.field()) + 1;
  }

  Role role(int field) {
    RexNode next = fields.get(field);
    if (Expressions.fieldOf(next) == field) {
      return Role.CARRIED;
    } else if (!Expressions.fields(next).intersects(ImmutableBitSet.range(fields.size()))) {
      return Role.OF_EDGE;
    }
    return stride(field) > 0 ? Role.DEPTH : Role.OF_PATH;
  }

  /** What each step adds to a field; 0 unless that is a constant. */
  long stride(int field) {
    Offset next = Offset.of(fields.get(field));
    return next != null && next.field() == field ? next.amount() : 0;
  }

  /** The next value of a field whose role is OF_EDGE, over the edges' fields alone. */
  RexNode ofEdge(int field) {
    return RexUtil.shift(fields.get(field), -fields.size());
  }

  boolean isBounded() {
    return hops != Axis.NO_LIMIT;
  }

  /** The value of an INTEGER literal; null for any other expression. */
  static @Nullable Integer integerOf(RexNode expression) {
    Long value =
        Comparison.withoutWidening(expression) instanceof RexLiteral literal
                && SqlTypeUtil.isIntType(literal.getType())
            ? literal.getValueAs(Long.class)
            : null;
    return value != null && value == value.intValue() ? Integer.valueOf(value.intValue()) : null;
  }
}
