package io.hgjoin.judge.grammar;

import static java.util.stream.Collectors.joining;

import io.hgjoin.judge.tree.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Statements of one recursive CTE, in the shapes that the rules turn into REACHES or only just must
 * not. A tag's table serves as a table of edges too: its keys repeat, dangle and are NULL.
 */
public final class Closures {
  /**
   * Some tables, of which the first is {@code e}, as edges.
   *
   * @param link ties them to the last key, {@code r.id}
   * @param near null where no column holds the last key
   * @param other a further column of an edge's row
   */
  private record Way(
      String tables,
      String link,
      @Nullable String near,
      String far,
      String other,
      List<String> filters) {}

  private static final List<String> TAG_FILTERS =
      List.of(
          "e.f",
          "NOT e.f",
          "e.x >= 0",
          "e.s <> 'b'",
          "e.x IN (0, 1, 2)",
          "e.k IS NOT NULL",
          "(e.x IS NULL OR e.x < 3)",
          "e.x < e.k");
  private static final List<String> TYPE_FILTERS =
      List.of(
          "e.type = 'p'",
          "e.type <> 'q'",
          "e.type IN ('p', 'r')",
          "e.source < 6",
          "e.source <> e.target");

  private final Dice dice;
  private final boolean isText;
  private final Way way;
  private final List<String> filters = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<String> firsts = new ArrayList<>();
  private final List<String> nexts = new ArrayList<>();

  private Closures(long seed) {
    dice = new Dice(seed);
    isText = dice.percent(8);
    way = way();
    filters.addAll(dice.some(0, dice.percent(40) ? 1 : 0, () -> dice.pick(way.filters())));
  }

  /** The statement of this seed, which ends on every graph. */
  public static Term statement(long seed) {
    return new Closures(seed).statement();
  }

  private Way way() {
    boolean isForward = dice.percent(60);
    String tag = dice.pick("a e", "a e", "a e", "b e");
    if (isText) {
      return byColumns(tag, "e.s", "e.id", isForward, "e.x", TAG_FILTERS);
    }
    return switch (dice.between(0, 9)) {
      case 0, 1, 2 -> byColumns(tag, "e.parent", "e.node", isForward, "e.x", TAG_FILTERS);
      case 3 -> byColumns(tag, "e.parent", "e.k", isForward, "e.x", TAG_FILTERS);
      case 4 ->
          byColumns(tag, "e.x", dice.pick("e.parent", "e.k"), isForward, "e.node", TAG_FILTERS);
      case 5, 6, 7 ->
          byColumns("hgjoin.edges e", "e.source", "e.target", isForward, "e.source", TYPE_FILTERS);
      case 8 -> {
        String tables =
            "hgjoin.edges e JOIN a n ON n."
                + dice.pick("node", "node", "k")
                + " = e."
                + dice.pick("source", "target");
        yield byColumns(
            tables,
            "e.source",
            "e.target",
            isForward,
            "n.x",
            List.of("n.f", "n.x >= 0", "e.type <> 'q'"));
      }
      default ->
          new Way(
              tag,
              isForward ? "r.id LINKS TO e.node" : "e.node LINKS TO r.id",
              null,
              "e.node",
              "e.x",
              TAG_FILTERS);
    };
  }

  private static Way byColumns(
      String tables,
      String from,
      String to,
      boolean isForward,
      String other,
      List<String> filters) {
    String near = isForward ? from : to;
    return new Way(tables, near + " = r.id", near, isForward ? to : from, other, filters);
  }

  private Term statement() {
    boolean isAll = dice.percent(50);
    String seed = seed();
    List<String> conditions = new ArrayList<>(filters);
    if (!isText && dice.percent(10)) {
      conditions.add(dice.pick("r.id <> 2", "r.id IS NOT NULL", "r.id < " + way.far()));
    }
    boolean isGuarded = dice.percent(20);
    if ((isAll && !isGuarded) || dice.percent(35)) {
      column(
          "depth",
          dice.pick("0", "0", "1"),
          dice.pick("r.depth + 1", "r.depth + 1", "2 + r.depth"));
      conditions.add(dice.pick("r.depth < ", "r.depth <= ", "r.depth + 1 < ") + dice.between(1, 4));
    }
    String use = use().replace("SELECT *", "SELECT " + String.join(", ", names));
    if (isGuarded) {
      use = guard(conditions, use);
    }
    String sql =
        (seed.isEmpty() && dice.percent(40)
                ? "WITH RECURSIVE r(%s) AS (VALUES (%s)%s%s) %s"
                : "WITH RECURSIVE r(%s) AS (SELECT %s%s%s) %s")
            .formatted(
                String.join(", ", names),
                String.join(", ", firsts),
                seed,
                step(isAll ? " UNION ALL " : " UNION ", conditions, !isGuarded),
                use);
    return Term.syntax(sql)
        .inJudges(
            sql.replaceAll(
                "(\\S+) LINKS TO (\\S+?)(?=[ )])", "hops($1, $2, " + Tables.ALL_TYPES + ") = 1"));
  }

  /** Adds an array of the keys so far, which ends the walks round a cycle. Returns the use. */
  private String guard(List<String> conditions, String use) {
    String far = way.far();
    String first = dice.percent(90) ? firsts.get(0) : isText ? "'a'" : "1";
    column(
        "trail",
        "ARRAY[" + first + "]",
        dice.pick("r.trail || ARRAY[%s]", "ARRAY_APPEND(r.trail, %s)").formatted(far));
    if (dice.percent(50)) {
      conditions.add(dice.pick("NOT (%s = ANY(r.trail))", "%s <> ALL(r.trail)").formatted(far));
      return use;
    }
    column("looped", "FALSE", far + " = ANY(r.trail)");
    conditions.add("NOT r.looped");
    return dice.percent(50)
        ? use
        : use.replaceFirst("FROM r\\b(?! x)", "FROM (SELECT * FROM r WHERE NOT looped) r");
  }

  /** The step after its UNION. Some go both ways, in two branches or by a CASE. */
  private String step(String union, List<String> conditions, boolean mayTurn) {
    String near = way.near();
    String far = way.far();
    // SQLite steps from one row at a time, so under UNION ALL its DISTINCT means something else.
    String select =
        union + (!union.contains("ALL") && dice.percent(15) ? "SELECT DISTINCT " : "SELECT ");
    int kind = near == null || !mayTurn ? 9 : dice.between(0, 9);
    if (kind == 0) {
      return select
          + branch(far, way.link(), conditions)
          + union
          + "SELECT "
          + branch(near, far + " = r.id", conditions);
    } else if (kind == 1) {
      String key = "CASE WHEN %s THEN %s ELSE %s END".formatted(way.link(), far, near);
      return select + branch(key, "(%s = r.id OR %s)".formatted(far, way.link()), conditions);
    }
    return select + branch(far, way.link(), conditions);
  }

  private String branch(String key, String link, List<String> conditions) {
    return "%s FROM %s, r WHERE %s"
        .formatted(
            Stream.concat(Stream.of(key), nexts.stream().skip(1)).collect(joining(", ")),
            way.tables(),
            Stream.concat(conditions.stream(), Stream.of(link)).collect(joining(" AND ")));
  }

  /** Adds the columns, and returns the seed's FROM and WHERE. */
  private String seed() {
    String near = way.near();
    List<String> where = new ArrayList<>();
    String from = way.tables();
    String key = way.far();
    String origin = key;
    String other = way.other();
    int kind = dice.between(0, 9);
    if (kind < 2) {
      key =
          isText
              ? dice.pick("'a'", "'n1'", "'none'")
              : dice.pick("0", "1", "2", "5", "77", "CAST(NULL AS INTEGER)");
      origin = key;
      other = "1";
      from = "";
    } else if (kind < 5) {
      from = Tables.someTag(dice) + " e";
      key = isText ? dice.pick("e.id", "e.s") : dice.pick("e.node", "e.node", "e.k", "e.parent");
      origin = dice.percent(55) ? key : isText ? "e.s" : "e.x";
      other = "e.x";
      where.addAll(dice.some(0, 1, () -> dice.pick(TAG_FILTERS)));
    } else {
      origin = near != null && kind < 8 ? near : !isText && dice.percent(30) ? other : key;
      where.addAll(dice.percent(85) ? filters : List.of());
      where.addAll(
          dice.percent(50)
              ? List.of(origin + (isText ? " <> 'a'" : dice.pick(" < 3", " = 1", " IS NULL")))
              : List.of());
    }
    column("id", key, way.far());
    if (dice.percent(40)) {
      column("origin", origin, "r.origin");
    }
    if (near != null && kind >= 5 && dice.percent(35)) {
      column("tail", near, near);
    }
    if (dice.percent(25)) {
      column("other", dice.percent(80) ? other : "7", way.other());
    }
    return (from.isEmpty() ? "" : " FROM " + from)
        + (where.isEmpty() ? "" : " WHERE " + String.join(" AND ", where));
  }

  private void column(String name, String first, String next) {
    names.add(name);
    firsts.add(first);
    nexts.add(next);
  }

  private String use() {
    String column = dice.pick(names);
    String last = names.get(names.size() - 1);
    String key = isText ? "id" : dice.pick("node", "k");
    return dice.pick(
        "SELECT * FROM r",
        "SELECT " + column + " FROM r ORDER BY 1",
        "SELECT COUNT(*) FROM r",
        "SELECT * FROM r WHERE "
            + column
            + (isText ? " IS NOT NULL" : dice.pick(" = 1", " < 4", " IS NULL")),
        "SELECT " + column + ", COUNT(*) FROM r GROUP BY " + column,
        "SELECT DISTINCT id, " + column + " FROM r",
        "SELECT COUNT(DISTINCT id), MAX(" + column + ") FROM r",
        "SELECT id, MIN(" + last + ") FROM r GROUP BY id",
        "SELECT id, " + column + ", MIN(" + last + ") FROM r GROUP BY id, " + column,
        "SELECT t.s, COUNT(DISTINCT r."
            + column
            + ") FROM r JOIN a t ON t."
            + key
            + " = r.id GROUP BY t.s",
        "SELECT t.node, COUNT(r."
            + column
            + ") FROM a t LEFT JOIN r ON t."
            + key
            + " = r.id GROUP BY t.node",
        "SELECT node FROM a WHERE " + key + dice.pick(" IN", " NOT IN") + " (SELECT id FROM r)",
        "SELECT t.node, (SELECT COUNT(*) FROM r WHERE r.id = t." + key + ") FROM a t",
        "SELECT EXISTS (SELECT 1 FROM r WHERE id "
            + (isText ? "= 'n2'" : dice.pick("= 3", "IS NULL"))
            + ")",
        "SELECT COUNT(*) FROM r x, r y WHERE x.id = y.id");
  }
}
