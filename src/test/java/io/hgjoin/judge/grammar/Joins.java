package io.hgjoin.judge.grammar;

import static io.hgjoin.judge.tree.Sort.TABLE;

import io.hgjoin.judge.grammar.Relation.Value;
import io.hgjoin.judge.tree.Engine;
import io.hgjoin.judge.tree.Sort;
import io.hgjoin.judge.tree.Term;
import java.util.ArrayList;
import java.util.List;

/** FROM clauses: tables, CTEs, VALUES, derived tables and the joins between them. */
record Joins(Grammar grammar) {
  /** A FROM clause. Where it is a list with commas, its conditions are added to {@code where}. */
  Relation from(Scope scope, List<Term> where) {
    Dice dice = grammar.dice;
    int width = grammar.joinWidth();
    if (width == 2 && dice.percent(10)) {
      return using(scope);
    }
    if (dice.percent(75)) {
      return joined(width, scope);
    }
    // Commas are never mixed with JOIN, since SQLite gives both the same precedence.
    Relation left = primary(scope);
    for (int i = 1; i < width; i++) {
      Relation right = wantsLateral() ? lateral(left, scope) : primary(scope);
      where.addAll(conditions(left, right, scope));
      left = left.joined(right, Term.of(TABLE, "$0, $1", left.term(), right.term()));
    }
    return left;
  }

  Relation table(String name, List<Field> fields) {
    String alias = grammar.name(Grammar.ALIAS);
    return Relation.of(Term.of(TABLE, name + " " + alias), alias, fields);
  }

  Relation tag() {
    return table(Tables.someTag(grammar.dice), Tables.TAG);
  }

  Relation cte(Scope.Cte cte) {
    String alias = grammar.name(Grammar.ALIAS);
    return Relation.of(
        Term.reference(TABLE, cte.name() + " " + alias, cte.name()), alias, cte.fields());
  }

  private Relation joined(int width, Scope scope) {
    if (width == 1) {
      return primary(scope);
    }
    Dice dice = grammar.dice;
    int rightWidth = width > 2 && dice.percent(20) ? 2 : 1;
    Relation left = joined(width - rightWidth, scope);
    if (rightWidth == 1 && wantsLateral()) {
      Relation right = lateral(left, scope);
      Term on =
          dice.percent(70)
              ? Term.of(Sort.BOOLEAN, "TRUE")
              : grammar.conditions.comparing(left.columns(), right.columns());
      String form = dice.pick("$0 JOIN $1 ON $2", "$0 LEFT JOIN $1 ON $2");
      return left.joined(right, Term.of(TABLE, form, left.term(), right.term(), on));
    }
    Relation right = joined(rightWidth, scope);
    Term operand = rightWidth == 1 ? right.term() : Term.of(TABLE, "($0)", right.term());
    if (dice.percent(grammar.isPattern ? 2 : 8)) {
      return left.joined(right, Term.of(TABLE, "$0 CROSS JOIN $1", left.term(), operand));
    }
    Term on = Term.list(" AND ", conditions(left, right, scope));
    return left.joined(
        right, Term.of(TABLE, "$0 " + kind() + " $1 ON $2", left.term(), operand, on));
  }

  private String kind() {
    return grammar.dice.percent(grammar.isPattern ? 55 : 30)
        ? "JOIN"
        : grammar.dice.pick("LEFT JOIN", "LEFT JOIN", "RIGHT JOIN", "FULL JOIN");
  }

  /** A link between the sides, often with more beside it. A second link closes a diamond. */
  private List<Term> conditions(Relation left, Relation right, Scope outside) {
    Dice dice = grammar.dice;
    Scope scope = outside.over(Relation.concat(left.columns(), right.columns()));
    List<Term> all = new ArrayList<>();
    if (!grammar.isPattern && dice.percent(15)) {
      all.add(grammar.conditions.of(scope, 1));
    } else {
      all.add(grammar.conditions.linking(left.columns(), right.columns(), scope));
    }
    if (left.order().size() > 1 && dice.percent(grammar.isPattern ? 30 : 5)) {
      all.add(grammar.conditions.linking(left.columns(), right.columns(), scope));
    }
    if (dice.percent(grammar.isPattern ? 35 : 10)) {
      all.add(grammar.conditions.comparing(left.columns(), right.columns()));
    }
    if (dice.percent(grammar.isPattern ? 10 : 25)) {
      Scope side = outside.over(dice.pick(List.of(left.columns(), right.columns(), scope.local())));
      all.add(grammar.conditions.any(side));
    }
    return all.stream().map(Term::optional).toList();
  }

  private Relation using(Scope scope) {
    Relation left = tag();
    Relation right = tag();
    Field field = grammar.dice.pick(Tables.TAG.subList(2, Tables.TAG.size()));
    String form = "$0 " + kind() + " $1 USING (" + field.name() + ")";
    Relation both = left.joined(right, Term.of(TABLE, form, left.term(), right.term()));
    String[] aliases =
        scope.over(both.columns()).localNames().stream().sorted().toArray(String[]::new);
    Value merged = new Value(Term.reference(field.sort(), field.name(), aliases), false, false);
    // It is listed twice to be drawn more often.
    List<Value> columns = Relation.concat(both.columns(), List.of(merged, merged));
    return new Relation(both.term(), columns, both.order(), true);
  }

  private Relation primary(Scope scope) {
    Dice dice = grammar.dice;
    if (!scope.ctes().isEmpty() && dice.percent(65)) {
      return cte(dice.pick(scope.ctes()));
    }
    if (grammar.nests(grammar.isPattern ? 4 : 15)) {
      return derived("", scope);
    }
    return switch (dice.between(0, grammar.isPattern ? 40 : 13)) {
      case 0 -> grammar.isPattern ? tag() : values();
      case 1 -> table("hgjoin.edges", Tables.EDGES);
      case 2, 14, 15 -> table("hgjoin.nodes", Tables.NODES);
      default -> tag();
    };
  }

  private boolean wantsLateral() {
    return grammar.nests(grammar.isPattern ? 2 : grammar.subQueryChance / 2);
  }

  private Relation lateral(Relation left, Scope scope) {
    return derived("LATERAL ", scope.over(left.columns()).nested());
  }

  private Relation derived(String keyword, Scope scope) {
    List<Field> fields = grammar.fields();
    String alias = grammar.name(Grammar.ALIAS);
    Term table = Term.of(TABLE, keyword + "($0) " + alias, grammar.queries.of(fields, scope));
    return Relation.of(keyword.isEmpty() ? table : table.notIn(Engine.SQLITE), alias, fields);
  }

  private Relation values() {
    List<Field> fields = grammar.fields();
    String alias = grammar.name(Grammar.ALIAS);
    Term rows = Term.list(", ", grammar.dice.some(1, 4, () -> row(fields).optional()));
    Term table =
        Term.of(TABLE, "(VALUES $0) " + alias + "($1)", rows, Queries.names(fields))
            .in(Engine.SQLITE, "(WITH v($1) AS (VALUES $0) SELECT * FROM v) " + alias);
    return Relation.of(table, alias, fields);
  }

  private Term row(List<Field> fields) {
    List<Term> cells =
        fields.stream()
            .map(field -> grammar.scalars.literalOrNull(field.sort()).defining(field.name()))
            .toList();
    return Term.syntax("($0)", Term.list(", ", cells));
  }
}
