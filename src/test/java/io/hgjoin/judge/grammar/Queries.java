package io.hgjoin.judge.grammar;

import io.hgjoin.judge.tree.Engine;
import io.hgjoin.judge.tree.Sort;
import io.hgjoin.judge.tree.Term;
import io.hgjoin.judge.tree.Term.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Whole queries: WITH, set operations, ORDER BY and LIMIT, and scalar sub-queries. */
record Queries(Grammar grammar) {
  /** Where a query stands. */
  private enum Place {
    STATEMENT,
    INNER,
    SCALAR
  }

  Term statement() {
    Dice dice = grammar.dice;
    List<Field> fields = dice.some(1, 4, () -> grammar.field(grammar.sort()));
    if (dice.percent(grammar.windowChance > 0 ? 20 : 8)) {
      fields.add(grammar.field(Sort.ROUNDED));
    } else if (dice.percent(3)) {
      fields.add(grammar.field(Sort.ARRAY));
    }
    return query(fields, Scope.EMPTY, Place.STATEMENT);
  }

  Term of(List<Field> fields, Scope scope) {
    return query(fields, scope, Place.INNER);
  }

  /** A sub-query of at most one row: an aggregate, a row found by its key, or the first row. */
  Term scalar(Sort sort, Scope outside) {
    Scope scope = outside.nested();
    List<Field> fields = List.of(grammar.field(sort));
    int choice = grammar.dice.between(0, 9);
    if (choice < 6) {
      return Term.of(sort, "($0)", grammar.selects.of(fields, scope, true).term());
    }
    if (choice < 9) {
      return Term.of(sort, "($0)", query(fields, scope, Place.SCALAR));
    }
    Relation table = grammar.joins.tag();
    return Term.of(
        sort,
        "(SELECT $0 FROM $1 WHERE $2 = $3)",
        grammar.scalars.any(sort, scope.over(table.columns())),
        table.term(),
        table.column("node").fixed(),
        grammar.scalars.node(scope));
  }

  /** An average of integers, which can be compared with an integer in spite of rounding. */
  Term average(Scope outside) {
    Scope scope = outside.nested();
    Relation table = grammar.joins.tag();
    Scope rows = scope.over(table.columns());
    Term filter =
        scope.outer().isEmpty()
            ? grammar.conditions.any(rows)
            : grammar.conditions.linking(scope.outer(), table.columns(), rows);
    return Term.of(
        Sort.DOUBLE,
        "(SELECT AVG($0) FROM $1$2)",
        grammar.scalars.anchored(Sort.INTEGER, rows),
        table.term(),
        Term.syntax(" WHERE $0", filter).optional());
  }

  Term sortKey(Scope scope) {
    return Term.syntax("$0$1", grammar.scalars.anchored(grammar.sort(), scope), direction());
  }

  /** Our NULLs sort high by default, and the judges are told so. */
  Term direction() {
    String direction = grammar.dice.pick("", "", " ASC", " DESC", " DESC");
    if (grammar.dice.percent(40)) {
      return Term.syntax(direction + grammar.dice.pick(" NULLS FIRST", " NULLS LAST"));
    }
    return Term.syntax(direction)
        .inJudges(direction + (direction.equals(" DESC") ? " NULLS FIRST" : " NULLS LAST"));
  }

  static Term item(Term value, Field field) {
    return Term.syntax("$0 AS " + field.name(), value).defining(field.name());
  }

  static Term names(List<Field> fields) {
    return Term.list(
        ", ", fields.stream().map(Field::name).map(n -> Term.syntax(n).defining(n)).toList());
  }

  /** The query, marked with the names of its columns. */
  static Term yielding(List<Field> fields, Term query) {
    return query.as(Role.PLAIN, fields.stream().map(Field::name).collect(Collectors.toSet()));
  }

  static boolean areExact(List<Field> fields) {
    return fields.stream().allMatch(field -> Sort.EXACT.contains(field.sort()));
  }

  private Term query(List<Field> fields, Scope outside, Place place) {
    Dice dice = grammar.dice;
    List<Term> ctes = new ArrayList<>();
    Scope scope = outside;
    boolean isRecursive = false;
    while (ctes.size() < 2) {
      Scope.Cte cte;
      int chance = grammar.recursionChance / (scope.ctes().isEmpty() ? 1 : 8);
      if (grammar.nests(place == Place.STATEMENT ? chance * 3 / 4 : chance)) {
        cte = grammar.recursions.define(scope, ctes);
        isRecursive = true;
      } else if (grammar.nests(place == Place.STATEMENT && !grammar.isPattern ? 18 : 3)) {
        cte = new Scope.Cte(grammar.name("q"), grammar.fields());
        Term columns = dice.percent(30) ? Term.syntax("($0)", names(cte.fields())) : Term.NONE;
        ctes.add(
            Term.syntax(cte.name() + "$0 AS ($1)", columns.optional(), of(cte.fields(), scope))
                .defining(cte.name()));
      } else {
        break;
      }
      scope = scope.with(cte);
    }
    Selects.Body body =
        areExact(fields) && grammar.nests(grammar.isPattern ? 3 : 10)
            ? new Selects.Body(setOperation(fields, scope), List.of())
            : grammar.selects.of(fields, scope, false);
    Term with = Term.clause(isRecursive ? "WITH RECURSIVE " : "WITH ", ", ", ctes);
    Term order = areExact(fields) ? order(fields, body.sortKeys(), place) : Term.NONE;
    return yielding(
        fields,
        Term.of(
            place == Place.SCALAR ? Sort.SYNTAX : Sort.QUERY,
            "$0$1$2",
            Term.syntax("$0 ", with).as(Role.CLAUSE, Set.of()),
            body.term(),
            order));
  }

  private Term setOperation(List<Field> fields, Scope scope) {
    String operator =
        grammar.dice.pick("UNION", "UNION", "INTERSECT", "EXCEPT", "EXCEPT")
            + (grammar.dice.percent(45) ? " ALL" : "");
    // SQLite lacks INTERSECT ALL and EXCEPT ALL. Numbering each row's copies makes them sets.
    String numbered = "SELECT *, ROW_NUMBER() OVER (PARTITION BY $2) FROM ";
    String inSqlite =
        operator.endsWith("T ALL")
            ? "SELECT $2 FROM (%1$s($0) %2$s %1$s($1))".formatted(numbered, operator.split(" ")[0])
            : "SELECT * FROM ($0) " + operator + " SELECT * FROM ($1)";
    String form = "($0) " + operator + " ($1)";
    return yielding(
        fields,
        Term.of(Sort.QUERY, form, of(fields, scope), of(fields, scope), names(fields))
            .in(Engine.SQLITE, inSqlite));
  }

  /** It ends in all the columns, so that only rows that look alike are tied. */
  private Term order(List<Field> fields, List<Term> firstKeys, Place place) {
    Dice dice = grammar.dice;
    if (place != Place.SCALAR && !dice.percent(place == Place.STATEMENT ? 35 : 15)) {
      return Term.NONE;
    }
    List<Term> keys = new ArrayList<>();
    for (Field field : fields) {
      Term key = Term.syntax(field.name() + "$0", direction()).defining(field.name());
      keys.add(dice.between(0, keys.size()), key);
    }
    String limit =
        " LIMIT " + (place == Place.SCALAR ? 1 : dice.pick(List.of(0, 1, 1, 2, 2, 2, 3, 3, 5, 8)));
    String offset = " OFFSET " + dice.between(0, 2);
    Term cut =
        switch (dice.between(0, place == Place.SCALAR ? 3 : 4)) {
          case 0 -> Term.syntax(limit + offset);
          case 1 ->
              Term.syntax(limit.replace("LIMIT", "FETCH FIRST") + " ROWS ONLY").inJudges(limit);
          case 4 -> Term.syntax(offset).in(Engine.SQLITE, " LIMIT -1" + offset);
          default -> Term.syntax(limit);
        };
    if (place != Place.SCALAR) {
      cut = dice.percent(place == Place.STATEMENT ? 40 : 90) ? cut.optional() : Term.NONE;
    }
    Term order =
        Term.syntax(" ORDER BY $0$1", Term.list(", ", Relation.concat(firstKeys, keys)), cut)
            .as(Role.TOTAL_ORDER, Set.of());
    return place == Place.SCALAR ? order : order.optional();
  }
}
