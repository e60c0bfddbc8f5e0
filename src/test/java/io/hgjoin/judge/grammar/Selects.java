package io.hgjoin.judge.grammar;

import io.hgjoin.judge.grammar.Relation.Value;
import io.hgjoin.judge.tree.Engine;
import io.hgjoin.judge.tree.Sort;
import io.hgjoin.judge.tree.Term;
import java.util.ArrayList;
import java.util.List;

/** One SELECT, from its select list to its WINDOW clause. */
record Selects(Grammar grammar) {
  /**
   * A SELECT that still lacks its ORDER BY.
   *
   * @param sortKeys expressions beside its columns, by which that may sort first
   */
  record Body(Term term, List<Term> sortKeys) {}

  /**
   * The rows that a select list sees: the groups, if there are any.
   *
   * @param order values that tell different rows apart, or none if no such values are at hand
   */
  private record Rows(Term clause, Scope scope, List<Term> order, boolean isUnique) {}

  /** A SELECT of these columns. One that is to be a single row is an aggregate without keys. */
  Body of(List<Field> fields, Scope outside, boolean isSingleRow) {
    Dice dice = grammar.dice;
    List<Term> where = new ArrayList<>();
    Relation from = grammar.joins.from(outside, where);
    Scope input = outside.over(from.columns());
    where.addAll(filters(input));

    boolean hasWindows = !isSingleRow && dice.percent(grammar.windowChance);
    boolean needsGroups =
        fields.stream()
            .map(Field::sort)
            .anyMatch(sort -> sort == Sort.ARRAY || (sort == Sort.ROUNDED && !hasWindows));
    boolean isGrouped = needsGroups || dice.percent(grammar.groupingChance);
    boolean isTotal = isSingleRow || (isGrouped && !hasWindows && dice.percent(25));
    Rows rows;
    if (isTotal) {
      rows = new Rows(Term.NONE, input.groupedBy(List.of()), List.of(), true);
    } else {
      rows = isGrouped ? groups(input) : new Rows(Term.NONE, input, from.order(), from.isUnique());
    }
    Term having =
        (isTotal || isGrouped) && dice.percent(isTotal ? 8 : 20)
            ? Term.syntax(" HAVING $0", grammar.conditions.any(rows.scope())).optional()
            : Term.NONE;

    Windows windows = new Windows(grammar, rows.scope(), rows.order(), rows.isUnique());
    Scope output = hasWindows ? rows.scope().with(windows) : rows.scope();
    List<Term> items = new ArrayList<>();
    for (Field field : fields) {
      Term value =
          isTotal && items.isEmpty()
              ? grammar.aggregates.call(field.sort(), input)
              : item(field, output);
      items.add(Queries.item(value, field));
    }
    boolean isDistinct = !isTotal && Queries.areExact(fields) && dice.percent(15);
    List<Term> sortKeys =
        isDistinct || isTotal || !dice.percent(30)
            ? List.of()
            : List.of(grammar.queries.sortKey(output).optional());
    Term select =
        Term.of(
            Sort.QUERY,
            "SELECT $0$1 FROM $2$3$4$5$6",
            isDistinct ? Term.syntax("DISTINCT ").optional() : Term.NONE,
            Term.list(", ", items),
            from.term(),
            Term.clause(" WHERE ", " AND ", where),
            rows.clause(),
            having,
            windows.clause());
    return new Body(Queries.yielding(fields, select), sortKeys);
  }

  private List<Term> filters(Scope scope) {
    Dice dice = grammar.dice;
    List<Term> filters = new ArrayList<>();
    if (!scope.outer().isEmpty()) {
      filters.addAll(
          dice.some(
              dice.percent(65) ? 1 : 0,
              dice.percent(25) ? 2 : 1,
              () -> grammar.conditions.linking(scope.outer(), scope.local(), scope)));
    }
    if (dice.percent(filters.isEmpty() ? 42 : 25)) {
      filters.add(grammar.conditions.any(scope));
    }
    if (dice.percent(2)) {
      filters.add(Term.of(Sort.BOOLEAN, "($0 > 99)", grammar.scalars.local(Sort.INTEGER, scope)));
    }
    return filters.stream().map(Term::optional).toList();
  }

  private Term item(Field field, Scope scope) {
    if (Sort.EXACT.contains(field.sort())) {
      return field.isNode()
          ? grammar.scalars.node(scope)
          : grammar.scalars.any(field.sort(), scope);
    }
    Windows windows = scope.windows();
    Scope rows = scope.rows();
    return windows != null && field.sort() == Sort.ROUNDED
        ? windows.call(field.sort())
        : grammar.aggregates.call(field.sort(), rows == null ? scope : rows);
  }

  private Rows groups(Scope input) {
    Dice dice = grammar.dice;
    List<Value> columns = input.local().stream().filter(Value::isColumn).toList();
    List<Value> nodes = columns.stream().filter(Value::isNode).toList();
    boolean hasSets = dice.percent(grammar.isPattern ? 4 : 25);
    List<Value> keys =
        new ArrayList<>(
            dice
                .some(1, hasSets ? 3 : 2, () -> dice.pick(dice.percent(25) ? nodes : columns))
                .stream()
                .distinct()
                .toList());
    if (hasSets) {
      return groupingSets(keys, input);
    }
    if (!grammar.isPattern && dice.percent(20)) {
      keys.add(new Value(computedKey(input).fixed(), false, false));
    }
    List<Term> order = keys.stream().map(Value::term).toList();
    List<Term> written =
        new ArrayList<>(order.stream().map(key -> key.fixed().optional()).toList());
    if (grammar.nests(grammar.subQueryChance / 3)) {
      // The select list cannot repeat a sub-query as a key, so groups may then look alike.
      written.add(Term.syntax("$0", grammar.queries.scalar(grammar.sort(), input)).optional());
      order = List.of();
    }
    return new Rows(Term.clause(" GROUP BY ", ", ", written), input.groupedBy(keys), order, true);
  }

  private Term computedKey(Scope input) {
    Term number = grammar.scalars.local(Sort.INTEGER, input);
    return switch (grammar.dice.between(0, 2)) {
      case 0 -> Term.of(Sort.INTEGER, "($0 % 2)", number);
      case 1 -> Term.of(Sort.INTEGER, "COALESCE($0, 0)", number);
      default -> grammar.paths.linksTo(number, grammar.scalars.local(Sort.INTEGER, input));
    };
  }

  private Rows groupingSets(List<Value> keys, Scope input) {
    Dice dice = grammar.dice;
    List<Term> columns = keys.stream().map(Value::term).toList();
    Term sets;
    if (dice.percent(35)) {
      List<Term> all = dice.some(1, 3, () -> set(columns, 45));
      all.add(set(columns, 100));
      sets = Term.syntax("GROUPING SETS ($0)", Term.list(", ", all));
    } else {
      int plain = dice.percent(30) ? dice.between(0, columns.size() - 1) : 0;
      Term rolled =
          Term.syntax(
              dice.pick("ROLLUP $0", "CUBE $0"), set(columns.subList(plain, columns.size()), 100));
      sets = Term.list(", ", Relation.concat(columns.subList(0, plain), List.of(rolled)));
    }
    Term arguments =
        Term.list(", ", dice.some(1, 2, () -> dice.pick(columns)).stream().distinct().toList());
    Term grouping = Term.of(Sort.INTEGER, "GROUPING($0)", arguments.fixed());
    List<Value> values = Relation.concat(keys, List.of(new Value(grouping, false, false)));
    Term clause = Term.syntax(" GROUP BY $0", sets.fixed()).notIn(Engine.SQLITE).optional();
    return new Rows(clause, input.groupedBy(values), List.of(), false);
  }

  private Term set(List<Term> columns, int chance) {
    List<Term> chosen = columns.stream().filter(column -> grammar.dice.percent(chance)).toList();
    return Term.syntax("($0)", Term.list(", ", chosen));
  }
}
