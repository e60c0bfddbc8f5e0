package io.hgjoin.judge.grammar;

import io.hgjoin.judge.grammar.Relation.Value;
import io.hgjoin.judge.tree.Engine;
import io.hgjoin.judge.tree.Sort;
import io.hgjoin.judge.tree.Term;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Expressions of each type. None can overflow or divide by zero. */
record Scalars(Grammar grammar) {
  Term any(Sort sort, Scope scope) {
    return of(sort, scope, grammar.depth());
  }

  Term of(Sort sort, Scope scope, int depth) {
    Dice dice = grammar.dice;
    if (scope.windows() != null && scope.windows().wantsAnother()) {
      return scope.windows().call(sort);
    }
    if (scope.rows() != null && dice.percent(depth == 0 ? 55 : 25)) {
      return grammar.aggregates.call(sort, scope.rows());
    }
    if (grammar.nests(grammar.subQueryChance / 3)) {
      return grammar.queries.scalar(sort, scope);
    }
    if (depth == 0) {
      return leaf(sort, scope);
    }
    if (sort == Sort.BOOLEAN && dice.percent(80)) {
      return grammar.conditions.of(scope, depth - 1);
    }
    Term first = of(sort, scope, depth - 1);
    return switch (dice.between(0, 9)) {
      case 0 -> Term.of(sort, "COALESCE($0, $1)", first, of(sort, scope, depth - 1));
      case 1 -> Term.of(sort, "NULLIF($0, $1)", first, leaf(sort, scope));
      case 2, 3 -> caseOf(first, scope, depth - 1);
      default ->
          switch (sort) {
            case INTEGER -> integer(first, scope, depth - 1);
            case DECIMAL, DOUBLE -> fraction(first, scope, depth - 1);
            case VARCHAR -> text(first, scope, depth - 1);
            default -> Term.of(sort, "(NOT $0)", first);
          };
    };
  }

  /** An expression over the query's own rows, as a key and an aggregate's argument must be. */
  Term anchored(Sort sort, Scope scope) {
    Set<String> names = scope.localNames();
    Term term = any(sort, scope);
    return (term.refersTo(names) ? term : local(sort, scope)).anchoredTo(names);
  }

  /** A local value of this type, or one that is made from another type's. */
  Term local(Sort sort, Scope scope) {
    List<Term> fitting = terms(scope.local(), value -> value.sort() == sort);
    if (!fitting.isEmpty()) {
      return grammar.dice.pick(fitting);
    }
    Term other = grammar.dice.pick(scope.local()).term();
    return Term.of(sort, "CASE WHEN $0 IS NOT NULL THEN $1 END", other, literal(sort));
  }

  Term leaf(Sort sort, Scope scope) {
    return grammar.dice.percent(grammar.isPattern ? 0 : 10)
        ? literalOrNull(sort)
        : choose(sort, scope, value -> value.sort() == sort);
  }

  /** An integer that is likely to be a node. */
  Term node(Scope scope) {
    return grammar.dice.percent(grammar.isPattern ? 0 : 15)
        ? any(Sort.INTEGER, scope)
        : choose(Sort.INTEGER, scope, Value::isNode);
  }

  Term literal(Sort sort) {
    return Term.of(sort, grammar.dice.pick(sort.literals()));
  }

  Term literalOrNull(Sort sort) {
    String type = sort == Sort.DECIMAL ? "DECIMAL(4, 2)" : sort.name();
    return grammar.dice.percent(15) ? Term.of(sort, "CAST(NULL AS " + type + ")") : literal(sort);
  }

  static List<Term> terms(List<Value> values, Predicate<Value> fits) {
    return values.stream().filter(fits).map(Value::term).toList();
  }

  private Term choose(Sort sort, Scope scope, Predicate<Value> fits) {
    List<Term> local = terms(scope.local(), fits);
    List<Term> outer = terms(scope.outer(), fits);
    if (!outer.isEmpty() && (local.isEmpty() || grammar.dice.percent(15))) {
      return grammar.dice.pick(outer);
    }
    if (!local.isEmpty()) {
      return grammar.dice.pick(local);
    }
    return scope.rows() == null ? literal(sort) : grammar.aggregates.call(sort, scope.rows());
  }

  private Term caseOf(Term then, Scope scope, int depth) {
    Sort sort = then.sort();
    Term otherwise =
        grammar.dice.percent(70)
            ? Term.syntax(" ELSE $0", of(sort, scope, depth)).optional()
            : Term.NONE;
    if (grammar.dice.percent(20)) {
      Term operand = of(Sort.INTEGER, scope, depth);
      return Term.of(
          sort, "CASE $0 WHEN $1 THEN $2$3 END", operand, literal(Sort.INTEGER), then, otherwise);
    }
    return Term.of(
        sort, "CASE WHEN $0 THEN $1$2 END", grammar.conditions.of(scope, depth), then, otherwise);
  }

  private Term integer(Term first, Scope scope, int depth) {
    Sort sort = Sort.INTEGER;
    return switch (grammar.dice.between(0, 8)) {
      case 0, 1 -> sum(first, of(sort, scope, depth));
      case 2 -> Term.of(sort, "($0 * ($1 % 3))", first, of(sort, scope, depth));
      case 3 -> Term.of(sort, "($0 / 2)", first).in(Engine.DUCKDB, "($0 // 2)");
      case 4 -> Term.of(sort, grammar.dice.pick("($0 % 2)", "($0 % 3)"), first);
      case 5 -> Term.of(sort, grammar.dice.pick("ABS($0)", "(- $0)"), first);
      case 6 ->
          Term.of(sort, "($0 + CHAR_LENGTH($1))", first, of(Sort.VARCHAR, scope, depth))
              .inJudges("($0 + LENGTH($1))");
      default -> grammar.paths.distance(first, node(scope));
    };
  }

  private Term fraction(Term first, Scope scope, int depth) {
    Sort sort = first.sort();
    return switch (grammar.dice.between(0, 3)) {
      case 0 -> sum(first, of(sort, scope, depth));
      case 1 -> sum(first, of(Sort.INTEGER, scope, depth));
      case 2 -> Term.of(sort, grammar.dice.pick("($0 * 2)", "($0 * 0.5)"), first);
      default -> Term.of(sort, grammar.dice.pick("ABS($0)", "(- $0)"), first);
    };
  }

  private Term sum(Term first, Term second) {
    return Term.of(first.sort(), grammar.dice.pick("($0 + $1)", "($0 - $1)"), first, second);
  }

  private Term text(Term first, Scope scope, int depth) {
    Sort sort = Sort.VARCHAR;
    return switch (grammar.dice.between(0, 3)) {
      case 0 -> Term.of(sort, "($0 || $1)", first, of(sort, scope, depth));
      case 1 -> Term.of(sort, grammar.dice.pick("UPPER($0)", "LOWER($0)"), first);
      case 2 -> Term.of(sort, "SUBSTRING($0, 1, 1)", first);
      default ->
          Term.of(sort, "($0 || CAST($1 AS VARCHAR))", first, of(Sort.INTEGER, scope, depth));
    };
  }
}
