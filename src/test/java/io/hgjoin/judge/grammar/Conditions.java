package io.hgjoin.judge.grammar;

import static io.hgjoin.judge.grammar.Relation.nameOf;
import static io.hgjoin.judge.tree.Sort.BOOLEAN;

import io.hgjoin.judge.grammar.Relation.Value;
import io.hgjoin.judge.tree.Engine;
import io.hgjoin.judge.tree.Sort;
import io.hgjoin.judge.tree.Term;
import java.util.ArrayList;
import java.util.List;

/** Search conditions, with the predicates on sub-queries. */
record Conditions(Grammar grammar) {
  Term any(Scope scope) {
    return of(scope, Math.min(1, grammar.depth()));
  }

  Term of(Scope scope, int depth) {
    Dice dice = grammar.dice;
    Scalars scalars = grammar.scalars;
    if (grammar.nests(grammar.subQueryChance)) {
      return onSubQuery(scope);
    }
    if (depth > 0 && dice.percent(50)) {
      Term first = of(scope, depth - 1);
      return dice.percent(70)
          ? Term.of(BOOLEAN, dice.pick("($0 OR $1)", "($0 AND $1)"), first, of(scope, depth - 1))
          : Term.of(
              BOOLEAN,
              dice.pick(
                  "(NOT $0)", "(NOT $0)", "($0 IS NOT TRUE)", "($0 IS FALSE)", "($0 IS NULL)"),
              first);
    }
    if (dice.percent(20)) {
      Term one = scalars.node(scope);
      Term other = scalars.node(scope);
      return grammar.paths.between(one, one.equals(other) ? scalars.node(scope) : other, scope);
    }
    Sort sort = grammar.sort();
    Term left = scalars.of(sort, scope, depth);
    return switch (dice.between(0, 9)) {
      case 0 -> Term.of(BOOLEAN, dice.pick("($0 IS NULL)", "($0 IS NOT NULL)"), left);
      case 1 ->
          Term.of(
              BOOLEAN,
              "($0 " + not() + "IN ($1, $2))",
              left,
              scalars.literal(sort),
              dice.percent(70) ? scalars.literalOrNull(sort) : scalars.leaf(sort, scope));
      case 2 ->
          sort == Sort.VARCHAR
              ? Term.of(BOOLEAN, "($0 " + not() + dice.pick("LIKE 'a%')", "LIKE '_')"), left)
              : Term.of(
                  BOOLEAN,
                  "($0 " + not() + "BETWEEN $1 AND $2)",
                  left,
                  scalars.literal(sort),
                  scalars.leaf(sort, scope));
      case 3, 4, 5 -> compare(left, scalars.literal(sort));
      default -> compare(left, scalars.of(comparable(sort), scope, depth));
    };
  }

  /** A condition that ties two sets of columns together: a join's, or a sub-query's. */
  Term linking(List<Value> left, List<Value> right, Scope scope) {
    boolean hasNodes =
        left.stream().anyMatch(Value::isNode) && right.stream().anyMatch(Value::isNode);
    return hasNodes && grammar.dice.percent(grammar.isPattern ? 92 : 45)
        ? grammar.paths.between(node(left), node(right), scope)
        : comparing(left, right);
  }

  /** A comparison of a column from each side, often of two with one name. */
  Term comparing(List<Value> left, List<Value> right) {
    Dice dice = grammar.dice;
    Sort sort = grammar.sort();
    List<Term> lefts = Scalars.terms(left, value -> value.sort() == sort);
    List<Term> rights = Scalars.terms(right, value -> value.sort() == sort);
    if (lefts.isEmpty() || rights.isEmpty()) {
      Term one = dice.pick(left).term();
      List<Term> others = Scalars.terms(right, value -> value.sort() == one.sort());
      return compare(
          one, others.isEmpty() ? grammar.scalars.literal(one.sort()) : dice.pick(others));
    }
    Term one = dice.pick(lefts);
    List<Term> namesakes =
        rights.stream().filter(term -> nameOf(term).equals(nameOf(one))).toList();
    Term other = dice.pick(namesakes.isEmpty() || dice.percent(35) ? rights : namesakes);
    return dice.percent(30) ? Term.of(BOOLEAN, "($0 = $1)", one, other) : compare(one, other);
  }

  private Term node(List<Value> columns) {
    List<Term> nodes = Scalars.terms(columns, Value::isNode);
    List<Term> keys = nodes.stream().filter(term -> nameOf(term).equals("node")).toList();
    boolean wantsKey = grammar.dice.percent(grammar.isPattern ? 97 : 70);
    return grammar.dice.pick(wantsKey && !keys.isEmpty() ? keys : nodes);
  }

  private Term compare(Term left, Term right) {
    if (left.equals(right) && grammar.dice.percent(90)) {
      return Term.of(BOOLEAN, "($0 IS NOT NULL)", left);
    }
    String operator = grammar.dice.percent(10) ? "IS " + not() + "DISTINCT FROM" : operator();
    return Term.of(BOOLEAN, "($0 " + operator + " $1)", left, right);
  }

  private Term onSubQuery(Scope scope) {
    Dice dice = grammar.dice;
    Sort sort = grammar.sort();
    return switch (grammar.isPattern ? dice.between(0, 4) : dice.between(0, 11)) {
      case 0, 1, 2 ->
          Term.of(BOOLEAN, "(" + not() + "EXISTS ($0))", query(scope, grammar.field(sort)));
      case 3, 5 -> in(List.of(grammar.scalars.any(sort, scope)), scope);
      case 4 ->
          Term.of(
              BOOLEAN,
              "($0 " + not() + "IN ($1))",
              grammar.scalars.node(scope),
              query(scope, grammar.nodeField()));
      case 6 -> in(dice.some(2, 2, () -> grammar.scalars.leaf(grammar.sort(), scope)), scope);
      case 7, 8 -> quantified(grammar.scalars.any(sort, scope), scope);
      case 9 -> compare(grammar.scalars.leaf(Sort.INTEGER, scope), grammar.queries.average(scope));
      default -> compare(grammar.scalars.any(sort, scope), grammar.queries.scalar(sort, scope));
    };
  }

  private Term in(List<Term> operands, Scope scope) {
    List<Field> fields = new ArrayList<>();
    operands.forEach(operand -> fields.add(grammar.field(comparable(operand.sort()))));
    String in = " " + not() + "IN ";
    Term query = grammar.queries.of(fields, scope.nested());
    if (operands.size() == 1) {
      return Term.of(BOOLEAN, "($0" + in + "($1))", operands.get(0), query);
    }
    Term term =
        Term.of(BOOLEAN, "(($0, $1)" + in + "($2))", operands.get(0), operands.get(1), query);
    // DuckDB has no correlated IN of rows, so it is asked as SQLite is for ANY.
    String equal = "$0 = " + fields.get(0).name() + " AND $1 = " + fields.get(1).name();
    return scope.rows() == null
        ? term.in(Engine.DUCKDB, "(TRUE" + in + "(SELECT " + equal + " FROM ($2)))")
        : term;
  }

  /**
   * ANY or ALL. SQLite has neither, but "TRUE is among the comparisons" and "FALSE is not" have the
   * same three values. That moves the operand into a sub-query, which would capture an aggregate.
   */
  private Term quantified(Term left, Scope scope) {
    Field field = grammar.field(left.sort());
    String operator = operator();
    String quantifier = grammar.dice.pick("ALL", "ALL", "ANY", "SOME");
    Term term =
        Term.of(
            BOOLEAN, "($0 " + operator + " " + quantifier + " ($1))", left, query(scope, field));
    String test = quantifier.equals("ALL") ? "0 NOT IN" : "1 IN";
    return scope.rows() == null && scope.windows() == null
        ? term.in(
            Engine.SQLITE,
            "(%s (SELECT $0 %s %s FROM ($1)))".formatted(test, operator, field.name()))
        : term.notIn(Engine.SQLITE);
  }

  private Term query(Scope scope, Field field) {
    return grammar.queries.of(List.of(field), scope.nested());
  }

  private Sort comparable(Sort sort) {
    return Sort.NUMBERS.contains(sort) && grammar.dice.percent(15)
        ? grammar.dice.pick(Sort.NUMBERS)
        : sort;
  }

  private String operator() {
    return grammar.dice.pick("=", "<>", "<>", "<", "<=", "<=", ">", ">=", ">=");
  }

  private String not() {
    return grammar.dice.percent(40) ? "NOT " : "";
  }
}
