package io.hgjoin.judge.grammar;

import io.hgjoin.judge.tree.Engine;
import io.hgjoin.judge.tree.Sort;
import io.hgjoin.judge.tree.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Recursive CTEs that walk the edges, LINKS TO or the parent column.
 *
 * <p>Each ends: it counts its depth and bounds it, or it is a UNION whose columns have only
 * finitely many values.
 */
record Recursions(Grammar grammar) {
  /**
   * A column beside the node that the walk has come to.
   *
   * @param next its value in a step, from its last value and the new node
   */
  private record Carried(Field field, Term first, BiFunction<Term, Term, Term> next) {}

  /** One way from the last node to the next, which is a column of the table. */
  private record Hop(Relation table, Term condition, Term node) {}

  /** Adds a definition to those of a WITH clause. */
  Scope.Cte define(Scope scope, List<Term> definitions) {
    Dice dice = grammar.dice;
    List<Term> where = new ArrayList<>();
    Relation start = dice.percent(70) ? grammar.joins.tag() : null;
    Scope first = start == null ? scope : scope.over(start.columns());
    Term origin =
        start != null && dice.percent(80) ? start.column("node") : grammar.scalars.node(first);
    if (start != null && dice.percent(50)) {
      where.add(
          scope.outer().isEmpty()
              ? grammar.conditions.any(first).optional()
              : grammar.conditions.linking(scope.outer(), start.columns(), first).optional());
    }

    boolean isAll = dice.percent(45);
    boolean isBounded = isAll || dice.percent(45);
    List<Carried> columns = new ArrayList<>();
    columns.add(new Carried(grammar.nodeField(), wide(origin), (last, node) -> node));
    if (isBounded) {
      columns.add(
          new Carried(
              grammar.field(Sort.INTEGER),
              Term.syntax(dice.pick("0", "1")),
              (last, node) -> Term.syntax("$0 + 1", last).fixed()));
    }
    if (dice.percent(45)) {
      columns.add(new Carried(grammar.nodeField(), origin, (last, node) -> last));
    }
    if (isBounded && dice.percent(45)) {
      columns.add(widening());
    }
    Scope.Cte cte = new Scope.Cte(grammar.name("r"), columns.stream().map(Carried::field).toList());

    Term anchor =
        Term.syntax(
            "SELECT $0$1$2",
            Term.list(", ", columns.stream().map(c -> Queries.item(c.first(), c.field())).toList()),
            start == null ? Term.NONE : Term.syntax(" FROM $0", start.term()),
            Term.clause(" WHERE ", " AND ", where));
    String union = isAll ? " UNION ALL " : " UNION ";
    int branches = dice.percent(25) ? 2 : 1;
    int bound = isBounded ? dice.between(1, isAll ? 4 - branches : 4) : 0;
    List<Term> steps =
        dice.some(branches, branches, () -> step(cte, columns, bound, scope).optional());
    String opening = cte.name() + "($0) AS ($1" + union;
    definitions.add(
        Term.syntax(opening + "$2)", Queries.names(cte.fields()), anchor, Term.list(union, steps))
            .in(Engine.DUCKDB, opening + "($2))")
            .defining(cte.name()));
    return cte;
  }

  /** A column whose first value has a narrower type than the later ones. */
  private Carried widening() {
    return switch (grammar.dice.between(0, 4)) {
      case 0 -> widening(Sort.DECIMAL, "1.0", "DECIMAL(12, 6)", "$0 * 0.5");
      case 1 -> widening(Sort.DECIMAL, "1", "DECIMAL(12, 6)", "$0 + 0.25");
      case 2 -> widening(Sort.DOUBLE, "1", "DOUBLE", "$0 * 1.5e0");
      case 3 -> widening(Sort.INTEGER, "1", "BIGINT", "$0 + 3000000000");
      default -> widening(Sort.VARCHAR, "'a'", "VARCHAR", "$0 || '/' || CAST($1 AS VARCHAR)");
    };
  }

  /** DuckDB keeps the first value's type, so it is told the wider one. */
  private Carried widening(Sort sort, String first, String type, String next) {
    return new Carried(
        grammar.field(sort),
        Term.syntax(first).in(Engine.DUCKDB, "CAST(" + first + " AS " + type + ")"),
        (last, node) -> Term.syntax(next, last, node));
  }

  /** A step may give a BIGINT key where the first node is an INTEGER. */
  private static Term wide(Term node) {
    return Term.syntax("$0", node).in(Engine.DUCKDB, "CAST($0 AS BIGINT)");
  }

  /** A recursive branch. The bound is on the second column, or 0 if there is none. */
  private Term step(Scope.Cte cte, List<Carried> columns, int bound, Scope outside) {
    Dice dice = grammar.dice;
    Relation last = grammar.joins.cte(cte);
    Hop hop = hop(last.columns().get(0).term());
    List<Term> items = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      Term value = columns.get(i).next().apply(last.columns().get(i).term(), hop.node());
      items.add(Queries.item(value, columns.get(i).field()));
    }
    List<Term> where = new ArrayList<>();
    if (bound > 0) {
      where.add(Term.syntax("$0 < " + bound, last.columns().get(1).term()).fixed());
    }
    if (dice.percent(30)) {
      Scope scope = outside.over(Relation.concat(last.columns(), hop.table().columns()));
      where.add(grammar.conditions.any(scope).optional());
    }
    String from =
        dice.pick(
            "$1 JOIN $2 ON $3",
            "$1 JOIN $2 ON $3",
            "$2 JOIN $1 ON $3",
            "$1, $2",
            "$1, $2",
            "$1 JOIN $2 ON $3",
            "$1 LEFT JOIN $2 ON $3");
    if (!from.contains("$3")) {
      where.add(0, hop.condition());
    }
    return Term.syntax(
        "SELECT $0 FROM " + from + "$4",
        Term.list(", ", items),
        last.term(),
        hop.table().term(),
        from.contains("$3") ? hop.condition() : Term.NONE,
        Term.clause(" WHERE ", " AND ", where));
  }

  private Hop hop(Term last) {
    Dice dice = grammar.dice;
    boolean isForward = dice.percent(65);
    int way = dice.between(0, 3);
    if (way == 0) {
      Relation table =
          dice.percent(60)
              ? grammar.joins.table("hgjoin.nodes", Tables.NODES)
              : grammar.joins.tag();
      Term node = table.column("node");
      Paths paths = grammar.paths;
      return new Hop(
          table, isForward ? paths.linksTo(last, node) : paths.linksTo(node, last), node);
    }
    Relation table =
        way == 1 ? grammar.joins.tag() : grammar.joins.table("hgjoin.edges", Tables.EDGES);
    Term from = table.column(way == 1 ? dice.pick("node", "k") : "source");
    Term to = table.column(way == 1 ? "parent" : "target");
    Term condition = Term.of(Sort.BOOLEAN, "$0 = $1", isForward ? from : to, last);
    if (way > 1 && dice.percent(25)) {
      String types = dice.pick(" = 'p'", " <> 'q'", " IN ('p', 'r')");
      condition = Term.of(Sort.BOOLEAN, "$0 AND $1" + types, condition, table.column("type"));
    }
    return new Hop(table, condition, isForward ? to : from);
  }
}
