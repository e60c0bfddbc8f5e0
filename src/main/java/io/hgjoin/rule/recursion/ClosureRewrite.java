package io.hgjoin.rule.recursion;

import static io.hgjoin.rule.logical.Algebra.fields;
import static io.hgjoin.rule.logical.Algebra.width;

import io.hgjoin.rel.relational.AggregateCalls;
import io.hgjoin.rel.relational.HgRecursion;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.rule.logical.Conditions;
import io.hgjoin.rule.recursion.CycleGuards.Guard;
import io.hgjoin.rule.recursion.edges.EdgeSource;
import io.hgjoin.rule.recursion.edges.HgStepSearch;
import io.hgjoin.rule.recursion.edges.HgStepSearch.Question;
import io.hgjoin.rule.recursion.edges.HgStepSearch.Target;
import io.hgjoin.rule.recursion.edges.PathCalls;
import io.hgjoin.rule.recursion.edges.StepGraph;
import io.hgjoin.rule.recursion.edges.StepGraph.Way;
import io.hgjoin.rule.recursion.edges.VertexNumbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * Writes one recursion as a join of its <em>origins</em> with the <em>targets</em> that they reach.
 * In general, its rows are
 *
 * <pre>
 * seed UNION ALL (the step's fields, of each seed row s and edge e where s REACHES OR IS e.near)
 * </pre>
 *
 * <p>with each pair once. That is a row for each path in a forest, and elsewhere the right set of
 * rows. Where the step takes only the key from an edge, the targets are vertices, which come once
 * each and include the seed's own; so no DISTINCT and no UNION stands between the join and a count.
 *
 * <p>Where a few searches answer, or each edge has to be tested, a {@link HgStepSearch} stands in
 * for the join.
 */
final class ClosureRewrite {
  /** Searches beat even a forest's labels, unless they pass a vertex more often than this. */
  private static final int FEW_VISITS = 16;

  private final HgRecursion recursion;
  private final Demand demand;
  private final Seed seed;
  private final EdgeStep step;
  private final RexBuilder rex;

  /** Whether the rows must come once each, and whether once for each path. */
  private final boolean isSet;

  private final boolean isBag;

  /** The fields that matter, by their roles. Carried ones that are constant are left out. */
  private final List<Integer> carried;

  private final List<Integer> ofEdge;
  private final List<Integer> depths;

  ClosureRewrite(HgRecursion recursion, Demand demand, Seed seed) {
    this.recursion = recursion;
    this.demand = demand;
    this.seed = seed;
    step = seed.step();
    rex = Algebra.rex(recursion);
    isSet = demand.countsRows() && !recursion.isAll();
    isBag = demand.countsRows() && recursion.isAll();
    carried =
        seen(EdgeStep.Role.CARRIED).stream().filter(field -> !seed.isConstant(field)).toList();
    ofEdge = seen(EdgeStep.Role.OF_EDGE);
    depths = seen(EdgeStep.Role.DEPTH);
  }

  private boolean isSeen(int field) {
    return isSet || demand.sees(field);
  }

  private List<Integer> seen(EdgeStep.Role role) {
    return Util.range(width(recursion)).stream()
        .filter(field -> isSeen(field) && step.role(field) == role)
        .toList();
  }

  /** What stands against a rewrite on any graph, so that none need be labelled. */
  @Nullable String obstacle() {
    List<Integer> ofPath = seen(EdgeStep.Role.OF_PATH);
    if (!ofPath.isEmpty()) {
      return "the column " + name(ofPath.get(0)) + " depends on the whole path";
    } else if (demand.order() == Demand.Order.DECISIVE) {
      return "the result depends on the order in which the rows are found";
    } else if (!Expressions.isRepeatable(recursion)) {
      return "it draws random values";
    } else if (step.isBothWays() && !takesOnlyTheKey()) {
      return "the step goes both ways, and sets more than the key";
    } else if (!VertexNumbers.areAlike(
        Algebra.types(recursion).get(step.key()), step.edges().types().get(step.edges().far()))) {
      return "its key has another type than the edges' keys";
    }
    return step.hops() == 0 ? "its bound allows no step" : null;
  }

  /** What stands against a rewrite on this graph. */
  @Nullable String obstacle(StepGraph graph) {
    boolean growsRoundCycles =
        recursion.isAll()
            || Util.range(width(recursion)).stream()
                .map(step::role)
                .anyMatch(role -> role == EdgeStep.Role.DEPTH || role == EdgeStep.Role.OF_PATH);
    boolean isCyclic = step.isBothWays() || !graph.isAcyclic();
    if (isCyclic && growsRoundCycles && !step.isBounded() && step.guard() == Guard.NONE) {
      return "the edges have a cycle, round which it may never end";
    } else if (isCyclic && step.guard().compareTo(Guard.BEFORE_REPEAT) >= 0 && !takesOnlyTheKey()) {
      return "the path decides which of a cycle's edges give rows";
    } else if (isBag && !isForest(graph)) {
      return "UNION ALL gives a row for each path, and the edges are no forest";
    } else if (!depths.isEmpty() && !isForest(graph) && !takesLeastDepth()) {
      return "the column "
          + name(depths.get(0))
          + " has the length of every walk, and the edges are no forest";
    } else if (isGrouped() && !depths.isEmpty() && !takesLeastDepth() && firstStep(graph) == null) {
      return "seed rows with different keys may carry the same " + name(carried.get(0));
    }
    return null;
  }

  /**
   * Whether seed rows with different keys share their results, as a user's roles do in {@code
   * r(user, role)}. One search then starts from all of a group's keys.
   */
  private boolean isGrouped() {
    return !isBag && !carried.isEmpty() && !seed.isKeyDecidedBy(carried);
  }

  private boolean isForest(StepGraph graph) {
    return graph.isForest() && !step.isBothWays();
  }

  /** Whether each origin has rows of its own, so that one search cannot serve them all. */
  private boolean isApart() {
    return isBag || !carried.isEmpty() || !(depths.isEmpty() || takesLeastDepth());
  }

  private boolean takesLeastDepth() {
    return !demand.countsRows()
        && depths.stream().allMatch(field -> demand.least().get(field) && seed.isConstant(field));
  }

  private boolean takesOnlyTheKey() {
    return ofEdge.stream()
            .allMatch(field -> Expressions.fieldOf(step.ofEdge(field)) == step.edges().far())
        && ofEdge.stream().allMatch(field -> seed.field(field).equals(seed.field(step.key())))
        && step.edges()
            .types()
            .get(step.edges().far())
            .getSqlTypeName()
            .name()
            .equals(step.edges().keyType().name());
  }

  private boolean takesOnlyTheEnds() {
    Set<Integer> taken =
        ofEdge.stream()
            .map(field -> Expressions.fieldOf(step.ofEdge(field)))
            .collect(Collectors.toSet());
    return step.edges().links() == null
        && step.edges().tests().isEmpty()
        && taken.equals(Set.of(step.edges().near(), step.edges().far()));
  }

  /** For a closure, whose seed is its first step, the conditions that choose its origins. */
  private @Nullable List<RexNode> firstStep(StepGraph graph) {
    boolean fits =
        (carried.isEmpty()
                ? isBag
                : carried.size() == 1
                    && Expressions.fieldOf(seed.field(carried.get(0))) == step.edges().near())
            && takesOnlyTheKey()
            && depths.stream().allMatch(seed::isConstant)
            && (isForest(graph) || depths.isEmpty());
    return fits ? seed.asFirstStep(ofEdge) : null;
  }

  /** The same rows, as far as they are seen. There must be no obstacle. */
  RelNode apply(StepGraph graph) {
    Sides sides = new Sides(recursion, seed, graph);
    List<RexNode> choice = firstStep(graph);
    if (choice != null) {
      Reach reach = new Reach(step.isBounded() ? step.hops() + 1 : step.hops(), false, -1);
      boolean searches = searches(graph);
      Sides.Side origins = sides.originsAmongVertices(choice, !searches);
      return searches
          ? searched(sides, origins, false, reach)
          : joined(sides, origins, sides.vertices(true), reach);
    }
    choice =
        carried.isEmpty() && depths.isEmpty() && !isForest(graph) && !takesOnlyTheKey()
            ? seed.asFirstStep(ofEdge)
            : null;
    if (choice == null) {
      return fromSeed(sides);
    }
    Reach reach = new Reach(step.isBounded() ? step.hops() + 1 : step.hops(), true, -1);
    return distinctIf(
        isSet && !takesOnlyTheEnds(),
        searched(sides, sides.originsAmongVertices(choice, false), true, reach));
  }

  /** The general case, in which the origins are the seed's own rows. */
  private RelNode fromSeed(Sides sides) {
    StepGraph graph = sides.graph();
    boolean isWhole = seed.liesIn(graph);
    boolean descends = graph.isForward(step.edges()) && graph.hasUniqueHeads();
    boolean searches = isGrouped() || searches(graph);
    boolean startsAtHeads = descends && isWhole && seed.isOfEdges(List.of(step.key()));
    Sides.Side origins;
    if (isGrouped()) {
      origins = sides.originsGroupedBy(carried);
    } else if (startsAtHeads && !searches && step.edges().conditions().isEmpty()) {
      origins = sides.originsAmongEdges();
    } else {
      origins = sides.origins(distinctIf(isSet && !carried.isEmpty(), recursion.getInput(0)));
    }
    Reach whole = new Reach(step.hops(), true, 0);
    // A target comes once for each origin, so it repeats only where two origins give it one depth.
    boolean repeats = isSet && !depths.isEmpty();
    if (takesOnlyTheKey()) {
      RelNode rows =
          searches
              ? searched(sides, origins, false, whole)
              : joined(sides, origins, sides.vertices(true), whole);
      repeats |= isSet && !isWhole && (carried.isEmpty() || isGrouped()) && graph.hasNullKeys();
      return distinctIf(
          repeats, isWhole ? rows : union(rows, strays(sides.origins(recursion.getInput(0)))));
    } else if (startsAtHeads && !searches && seed.isOfEdges(ofEdge)) {
      return distinctIf(repeats, joined(sides, origins, sides.edges(true), whole));
    }
    Reach reach =
        descends
            ? new Reach(step.hops(), false, 0)
            : new Reach(step.isBounded() ? step.hops() - 1 : step.hops(), true, 1);
    RelNode steps =
        searches
            ? searched(sides, origins, true, whole)
            : joined(
                sides, origins, sides.edges(descends || !graph.isForward(step.edges())), reach);
    return distinctIf(isSet, union(rows(recursion.getInput(0), fields(recursion)::get), steps));
  }

  /**
   * Labels hold no distances, but in a forest; and they repay their making only for many origins.
   */
  private boolean searches(StepGraph graph) {
    if (step.isBothWays() || !step.edges().tests().isEmpty()) {
      return true;
    } else if (demand.order() == Demand.Order.SHOWN && carried.isEmpty()) {
      // A search keeps the order of the walk, which a listing without ORDER BY shows.
      return true;
    } else if (graph.isForest()) {
      return seed.isSmall(graph) && Math.min(seed.size(), graph.height()) <= FEW_VISITS;
    } else if (!depths.isEmpty() || (carried.isEmpty() && step.isBounded())) {
      return true;
    }
    return !graph.hasCheapLabels() && (carried.isEmpty() || seed.isSmall(graph));
  }

  /**
   * How far a target may lie from an origin.
   *
   * @param orIs whether it may be the origin itself
   * @param more what to add to their distance, for the steps that the recursion took
   */
  private record Reach(int hops, boolean orIs, int more) {}

  private RelNode searched(Sides sides, Sides.Side origins, boolean givesEdges, Reach reach) {
    StepGraph graph = sides.graph();
    EdgeSource source = step.edges();
    boolean isForward = graph.isForward(source);
    Way way = step.isBothWays() ? Way.BOTH : isForward ? Way.FORWARD : Way.BACK;
    Target target = reach.orIs() ? Target.KEY_OR_OWN : Target.KEY;
    if (givesEdges) {
      boolean isOneRowEnough =
          ofEdge.stream()
              .flatMap(field -> Expressions.fields(step.ofEdge(field)).asList().stream())
              .allMatch(column -> graph.isDecidedByEnd(column, isForward));
      target = isOneRowEnough ? Target.FIRST_ROW : Target.ROW;
    }
    Question question =
        new Question(
            graph,
            graph.moves(way, givesEdges && takesOnlyTheEnds()),
            Expressions.fieldOf(origins.vertex()),
            isApart(),
            target,
            reach.hops());
    RelNode search =
        HgStepSearch.of(
            origins.rel(),
            question,
            Conditions.and(rex, source.tests()),
            givesEdges ? source.fields() : sides.keyField(),
            source.describe(step.isBothWays()));
    int distance = isApart() ? width(origins.rel()) : 0;
    List<RexNode> found = fields(search);
    return rows(
        search,
        field -> {
          if (ofEdge.contains(field)) {
            return givesEdges
                ? RexUtil.shift(step.ofEdge(field), distance + 1)
                : found.get(distance + 1);
          }
          RexNode first = origins.values().apply(field);
          return depths.contains(field)
              ? sides.depth(field, first, found.get(distance), reach.more())
              : first;
        });
  }

  /** A row for each pair; or for each target, where no row could tell its origins apart. */
  private RelNode joined(Sides sides, Sides.Side origins, Sides.Side targets, Reach reach) {
    PathCalls calls = new PathCalls(sides.graph(), step.edges());
    if (!isBag && carried.isEmpty() && depths.isEmpty()) {
      RexNode leads =
          calls.leads(
              origins.after(targets.rel()).vertex(), targets.vertex(), reach.hops(), reach.orIs());
      RelNode join = Algebra.join(targets.rel(), origins.rel(), JoinRelType.SEMI, List.of(leads));
      return rows(
          join,
          field -> ofEdge.contains(field) ? targets.values().apply(field) : seed.field(field));
    }
    Sides.Side right = targets.after(origins.rel());
    RexNode leads = calls.leads(origins.vertex(), right.vertex(), reach.hops(), reach.orIs());
    RexNode steps = calls.gap(origins.level(), right.level());
    return rows(
        Algebra.join(origins.rel(), targets.rel(), JoinRelType.INNER, List.of(leads)),
        field ->
            depths.contains(field)
                ? sides.depth(field, origins.values().apply(field), steps, reach.more())
                : (ofEdge.contains(field) ? right : origins).values().apply(field));
  }

  /** The seed's rows whose keys have no vertex. */
  private RelNode strays(Sides.Side origins) {
    RelNode strays =
        Algebra.filter(
            origins.rel(), List.of(rex.makeCall(SqlStdOperatorTable.IS_NULL, origins.vertex())));
    return distinctIf(isSet, rows(strays, fields(recursion)::get));
  }

  /** Rows of the recursion's type, with NULL in the fields that are not seen. */
  private RelNode rows(RelNode input, IntFunction<RexNode> values) {
    List<RexNode> fields = new ArrayList<>();
    for (RelDataType type : Algebra.types(recursion)) {
      fields.add(isSeen(fields.size()) ? values.apply(fields.size()) : rex.makeNullLiteral(type));
    }
    return Algebra.projectAs(input, fields, recursion.getRowType());
  }

  private static RelNode union(RelNode first, RelNode second) {
    return LogicalUnion.create(List.of(first, second), true);
  }

  private static RelNode distinctIf(boolean isNeeded, RelNode rows) {
    return isNeeded
        ? AggregateCalls.aggregate(rows, ImmutableBitSet.range(width(rows)), List.of())
        : rows;
  }

  private String name(int field) {
    return recursion.getRowType().getFieldNames().get(field);
  }
}
