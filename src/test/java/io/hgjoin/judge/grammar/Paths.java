package io.hgjoin.judge.grammar;

import io.hgjoin.judge.tree.Sort;
import io.hgjoin.judge.tree.Term;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * REACHES, LINKS TO and DISTANCE. The judges read them off the closure, through the function that
 * {@link Tables#NO_PATH} describes. It is NULL for a NULL node, so they are three-valued there too.
 */
record Paths(Grammar grammar) {
  /** A condition on two nodes, in either direction, and now and then a pair of conditions. */
  Term between(Term one, Term other, Scope scope) {
    boolean isForward = grammar.dice.percent(65);
    Term a = isForward ? one : other;
    Term b = isForward ? other : one;
    return switch (grammar.dice.between(0, 19)) {
      case 0, 1, 5 -> Term.of(Sort.BOOLEAN, "($0 = $1 OR $2)", a, b, predicate(a, b, scope));
      case 2, 6 ->
          Term.of(Sort.BOOLEAN, "($0 OR $1)", predicate(a, b, scope), predicate(b, a, scope));
      case 3 ->
          Term.of(Sort.BOOLEAN, "($0 AND $1)", predicate(a, b, scope), predicate(b, a, scope));
      case 4 -> Term.of(Sort.BOOLEAN, grammar.dice.pick("($0 <= 2)", "($0 > 1)"), distance(a, b));
      default -> predicate(a, b, scope);
    };
  }

  Term distance(Term a, Term b) {
    int types = types();
    String via = types == 0 ? "" : ", ARRAY[" + names(types) + "]";
    return Term.of(Sort.INTEGER, "DISTANCE($0, $1" + via + ")", a, b)
        .inJudges("NULLIF(" + hops(types) + ", " + Tables.NO_PATH + ")");
  }

  Term linksTo(Term a, Term b) {
    int types = types();
    return Term.of(Sort.BOOLEAN, "($0 LINKS TO $1" + via(types) + ")", a, b)
        .inJudges("(" + hops(types) + " = 1)");
  }

  private Term predicate(Term a, Term b, Scope scope) {
    Dice dice = grammar.dice;
    int types = types();
    String not = dice.percent(10) ? "NOT " : "";
    String judged = "(" + not + hops(types);
    if (dice.percent(15)) {
      return Term.of(Sort.BOOLEAN, "($0 " + not + "LINKS TO $1" + via(types) + ")", a, b)
          .inJudges(judged + " = 1)");
    }
    String reaches = "($0 " + not + "REACHES $1" + via(types);
    if (dice.percent(20)) {
      Term limit =
          dice.percent(80)
              ? Term.syntax(dice.pick("0", "1", "2", "2", "3", "2.5"))
              : Term.syntax("($0 % 4)", grammar.scalars.leaf(Sort.INTEGER, scope));
      return Term.of(Sort.BOOLEAN, reaches + " WITHIN $2)", a, b, limit)
          .inJudges(judged + " <= $2)");
    }
    boolean isFunction = types == 0 && dice.percent(10);
    return Term.of(Sort.BOOLEAN, isFunction ? "(" + not + "REACHES($0, $1))" : reaches + ")", a, b)
        .inJudges(judged + " < " + Tables.NO_PATH + ")");
  }

  /** A bit for each edge type that VIA names; 0 for no VIA. */
  private int types() {
    return grammar.dice.percent(20) ? grammar.dice.between(1, Tables.ALL_TYPES) : 0;
  }

  private static String hops(int types) {
    return "hops($0, $1, " + (types == 0 ? Tables.ALL_TYPES : types) + ")";
  }

  private static String via(int types) {
    return types == 0 ? "" : " VIA (" + names(types) + ")";
  }

  private static String names(int types) {
    return IntStream.range(0, Tables.EDGE_TYPES.size())
        .filter(type -> (types >> type & 1) == 1)
        .mapToObj(type -> "'" + Tables.EDGE_TYPES.get(type) + "'")
        .collect(Collectors.joining(", "));
  }
}
