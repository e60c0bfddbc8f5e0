package io.hgjoin.rule.recursion;

import io.hgjoin.index.Axis;
import io.hgjoin.index.Relation;
import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.relational.HgRecursion;
import io.hgjoin.rule.gather.EdgeCondition;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.logical.Algebra;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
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
 */
record EdgeStep(EdgeSource edges, int key, List<RexNode> fields, int hops) {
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
          if (amount != null && Block.fieldOf(terms.get(1 - i)) >= 0) {
            return new Offset(Block.fieldOf(terms.get(1 - i)), amount);
          }
        }
      }
      return null;
    }
  }

  /** The step of a recursion; or null, once {@code whyNot} has been told the reason. */
  static @Nullable EdgeStep of(HgRecursion recursion, Block seed, Consumer<String> whyNot) {
    Block block = Block.ofStep(recursion);
    if (!block.joinsLastRoundOnce()
        || block.sources().isEmpty()
        || block.sources().stream().anyMatch(source -> Block.tableOf(source) == null)) {
      whyNot.accept("the step is not one inner join with the graph's tables");
      return null;
    }
    int width = Algebra.width(recursion);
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
      EdgeStep step = along(link, block, filters);
      if (step != null) {
        others.remove(link);
        return step.bounded(others, seed, whyNot);
      }
    }
    whyNot.accept("the step does not move from one key to the next, by integers or text");
    return null;
  }

  /** The step, if this conjunct ties the key to the edges. */
  private static @Nullable EdgeStep along(RexNode link, Block block, List<RexNode> filters) {
    EdgeCondition edge = EdgeCondition.of(link);
    boolean isLink = edge != null && edge.axis().relation() == Relation.LINKS_TO;
    if (!isLink && !link.isA(SqlKind.EQUALS)) {
      return null;
    }
    List<RexNode> sides =
        edge != null && isLink
            ? List.of(edge.ancestor(), edge.descendant())
            : ((RexCall) link).operands;
    int width = block.fields().size();
    int first = Block.fieldOf(sides.get(0));
    int second = Block.fieldOf(sides.get(1));
    int key = Math.min(first, second);
    int near = Math.max(first, second) - width;
    int far = key < 0 || near < 0 ? -1 : Block.fieldOf(block.fields().get(key)) - width;
    if (far < 0 || isLink != (far == near)) {
      return null;
    }
    EdgeSource.Links links =
        edge != null && isLink ? new EdgeSource.Links(edge.axis().index(), key == first) : null;
    EdgeSource edges = new EdgeSource(block.sources(), filters, near, far, links);
    return VertexNumbers.areAlike(edges.types().get(near), edges.types().get(far))
        ? new EdgeStep(edges, key, block.fields(), Axis.NO_LIMIT)
        : null;
  }

  private @Nullable EdgeStep bounded(List<RexNode> conjuncts, Block seed, Consumer<String> whyNot) {
    long most = hops;
    for (RexNode conjunct : conjuncts) {
      if (conjunct.isA(SqlKind.IS_NOT_NULL)
          && Block.fieldOf(((RexCall) conjunct).operands.get(0)) == key) {
        continue;
      }
      long allowed = hopsUnder(conjunct, seed);
      if (allowed < 0) {
        whyNot.accept(
            "a condition in the step depends on the walk so far, and is no constant bound on its depth");
        return null;
      }
      most = Math.min(most, allowed);
    }
    return new EdgeStep(edges, key, fields, (int) most);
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
    if (Block.fieldOf(next) == field) {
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
