package io.hgjoin.testing;

import io.hgjoin.graph.Column;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.Tag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A seeded random pattern over one of the {@link RandomGraphs}, as SQL and as the twin answers it.
 *
 * <p>Its vertices {@code v0}, {@code v1} and so on are tags, filtered tags, or other relations with
 * duplicates. Its edges are of every kind, some with VIA and WITHIN, between nodes or between
 * columns that hold NULLs and numbers that are no nodes. It may have cycles, and may be
 * disconnected.
 */
public final class RandomPattern {
  private static final int MOST_MATCHES = 20_000;

  /** A relation: its SQL, and the node of each of its rows. */
  public record Input(String sql, int[] nodes) {}

  /** A condition on the nodes bound to the vertices, of which {@code last} is the last it names. */
  public record Condition(String sql, int last, Predicate<int[]> holds) {}

  private final Random random;
  private final Graph graph;
  private final Twin twin;

  /** A plain one first, and few others, so that edges often share one. */
  private final List<RandomRoute> routes = new ArrayList<>();

  private final List<Input> inputs = new ArrayList<>();
  private final List<Condition> conditions = new ArrayList<>();

  /** A pattern of so many vertices, with conditions that are no edges only if {@code extras}. */
  public RandomPattern(Random random, Graph graph, int vertices, boolean extras) {
    this.random = random;
    this.graph = graph;
    twin = new Twin(graph);
    routes.add(RandomRoute.plain(twin));
    for (int more = random.nextInt(4); more > 0; more--) {
      routes.add(RandomRoute.of(random, graph));
    }
    int style = random.nextInt(3);
    for (int v = 0; v < vertices; v++) {
      inputs.add(input());
      for (int other = 0; other < v; other++) {
        boolean bipartite = style == 0 && other % 2 != v % 2 && random.nextInt(5) > 0;
        if (bipartite) {
          conditions.add(v % 2 == 0 ? edge(v, other, 0) : edge(other, v, 0));
        } else if (random.nextInt(2 * vertices) == 0) {
          conditions.add(edge(v, other));
        }
      }
      if (v == 1 || (v > 0 && style != 0 && random.nextInt(10) > 0)) {
        conditions.add(v == 1 ? edge(0, 1, 0) : edge(v, random.nextInt(v)));
      }
      if (random.nextInt(12) == 0) {
        conditions.add(boundEnd(v));
      }
      if (extras && v > 0 && random.nextInt(4) == 0) {
        conditions.add(extra(v, random.nextInt(v)));
      }
    }
  }

  public List<Input> inputs() {
    return inputs;
  }

  public List<Condition> conditions() {
    return conditions;
  }

  /** A column of a node's row. */
  public Object value(int node, String column) {
    if (column.equals("node")) {
      return (long) node;
    }
    Tag tag = graph.tags().get(graph.tagOf().get(node));
    Column cells = tag.columns().stream().filter(c -> c.name().equals(column)).findAny().get();
    return cells.get(graph.rowOf().get(node));
  }

  /** The FROM and WHERE clauses, in a random order and join syntax. */
  public String fromWhere() {
    List<Integer> order = IntStream.range(0, inputs.size()).boxed().collect(Collectors.toList());
    List<Condition> rest = new ArrayList<>(conditions);
    Collections.shuffle(rest, random);
    if (random.nextBoolean()) {
      Collections.shuffle(order, random);
      return "FROM "
          + order.stream().map(this::table).collect(Collectors.joining(", "))
          + " WHERE "
          + and(rest);
    }
    StringBuilder sql = new StringBuilder("FROM " + table(0));
    for (int v : order.subList(1, order.size())) {
      List<Condition> on =
          rest.stream().filter(c -> c.last() <= v && random.nextBoolean()).toList();
      rest.removeAll(on);
      sql.append(" JOIN ").append(table(v)).append(" ON ").append(and(on));
    }
    return sql + " WHERE " + and(rest);
  }

  public String table(int vertex) {
    return inputs.get(vertex).sql() + " v" + vertex;
  }

  public static String and(List<Condition> conditions) {
    return conditions.isEmpty()
        ? "TRUE"
        : conditions.stream().map(Condition::sql).collect(Collectors.joining(" AND "));
  }

  /** Every match, by trying every binding; null if they are too many for a quick test. */
  public List<int[]> matches() {
    List<int[]> partial = List.of(new int[0]);
    for (int v = 0; v < inputs.size(); v++) {
      int vertex = v;
      List<Condition> due = conditions.stream().filter(c -> c.last() == vertex).toList();
      List<int[]> longer = new ArrayList<>();
      for (int[] match : partial) {
        for (int node : inputs.get(v).nodes()) {
          int[] next = Arrays.copyOf(match, v + 1);
          next[v] = node;
          if (due.stream().allMatch(condition -> condition.holds().test(next))) {
            longer.add(next);
          }
        }
      }
      if (longer.size() > MOST_MATCHES) {
        return null;
      }
      partial = longer;
    }
    return partial;
  }

  private Input input() {
    Tag tag = graph.tags().get(random.nextInt(graph.tags().size()));
    String name = tag.name();
    int[] nodes = tag.nodes().toArray();
    int one = nodes[random.nextInt(nodes.length)];
    return switch (random.nextInt(14)) {
      case 0 -> filtered(tag, "x >= 0", n -> value(n, "x") instanceof Long x && x >= 0);
      case 1 -> filtered(tag, "MOD(node, 3) <> 1", n -> n % 3 != 1);
      case 2 -> filtered(tag, "node = " + one, n -> n == one);
      case 3 ->
          new Input(
              "(SELECT * FROM %s UNION ALL SELECT * FROM %s)".formatted(name, name),
              IntStream.concat(Arrays.stream(nodes), Arrays.stream(nodes)).toArray());
      default -> new Input(name, nodes);
    };
  }

  private static Input filtered(Tag tag, String condition, IntPredicate holds) {
    return new Input(
        "(SELECT * FROM " + tag.name() + " WHERE " + condition + ")",
        Arrays.stream(tag.nodes().toArray()).filter(holds).toArray());
  }

  private Condition edge(int a, int b) {
    int kind = random.nextInt(14);
    return random.nextBoolean() ? edge(a, b, kind) : edge(b, a, kind);
  }

  private Condition edge(int a, int b, int kind) {
    String left = random.nextInt(12) == 0 ? "ref" : "node";
    String right = random.nextInt(12) == 0 ? "ref" : "node";
    RandomRoute route = routes.get(Math.max(0, random.nextInt(2 * routes.size()) - routes.size()));
    return switch (kind) {
      case 1, 2 -> numbers("%1$s LINKS TO %2$s" + route.via(), a, left, b, right, route::linksTo);
      case 3, 4 ->
          numbers(
              "(%1$s = %2$s OR %1$s REACHES %2$s" + route.clauses() + ")",
              a,
              left,
              b,
              right,
              (x, y) -> x.equals(y) || route.reaches(x, y));
      case 5 ->
          numbers(
              "(LINKS_TO(%1$s, %2$s) OR %2$s = %1$s)",
              a, left, b, right, (x, y) -> x.equals(y) || twin.linksTo(x, y));
      case 6 -> numbers("%s = %s", a, "ref", b, right, Long::equals);
      case 7 -> {
        String column = List.of("word", "x").get(random.nextInt(2));
        yield compare("%s = %s", a, column, b, column, (x, y) -> x != null && x.equals(y));
      }
      default -> numbers("%1$s REACHES %2$s" + route.clauses(), a, left, b, right, route::reaches);
    };
  }

  private Condition extra(int a, int b) {
    RandomRoute route = routes.get(random.nextInt(routes.size()));
    return switch (random.nextInt(6)) {
      case 4 ->
          new Condition(
              "v%d.node REACHES v%d.node%s WITHIN v%d.x".formatted(a, b, route.via(), b),
              Math.max(a, b),
              m -> value(m[b], "x") instanceof Long x && route.within(x).reaches(m[a], m[b]));
      case 5 ->
          numbers(
              "%s NOT LINKS TO %s" + route.via(),
              a,
              "ref",
              b,
              "node",
              (x, y) -> !route.linksTo(x, y));
      case 0 -> numbers("%s < %s", a, "x", b, "x", (x, y) -> x < y);
      case 1 -> numbers("%s NOT REACHES %s", a, "node", b, "ref", (x, y) -> !twin.reaches(x, y));
      case 2 -> compare("%s IS NOT DISTINCT FROM %s", a, "x", b, "x", Objects::equals);
      default -> numbers("%s <> %s", a, "node", b, "node", (x, y) -> !x.equals(y));
    };
  }

  private Condition boundEnd(int v) {
    int node = random.nextInt(graph.nodeCount());
    RandomRoute route = routes.get(random.nextInt(routes.size()));
    return random.nextBoolean()
        ? new Condition(
            "v%d.node REACHES NODE_OF('n%d')%s".formatted(v, node, route.clauses()),
            v,
            m -> route.reaches(m[v], node))
        : new Condition(
            "%d REACHES v%d.node%s".formatted(node, v, route.clauses()),
            v,
            m -> route.reaches(node, m[v]));
  }

  private Condition numbers(
      String format, int a, String left, int b, String right, BiPredicate<Long, Long> test) {
    return compare(
        format,
        a,
        left,
        b,
        right,
        (x, y) -> x != null && y != null && test.test((Long) x, (Long) y));
  }

  private Condition compare(
      String format, int a, String left, int b, String right, BiPredicate<Object, Object> test) {
    Object[] lefts = IntStream.range(0, graph.nodeCount()).mapToObj(n -> value(n, left)).toArray();
    Object[] rights =
        IntStream.range(0, graph.nodeCount()).mapToObj(n -> value(n, right)).toArray();
    return new Condition(
        format.formatted(column(a, left), column(b, right)),
        Math.max(a, b),
        match -> test.test(lefts[match[a]], rights[match[b]]));
  }

  /** A column as SQL names it. */
  public static String column(int vertex, String name) {
    return "v" + vertex + ".\"" + name + "\"";
  }
}
