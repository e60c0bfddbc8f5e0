package io.hgjoin.judge.grammar;

import io.hgjoin.judge.tree.Engine;
import io.hgjoin.judge.tree.Sort;
import io.hgjoin.judge.tree.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * The window functions of one SELECT.
 *
 * <p>ROW_NUMBER, LAG, a ROWS frame and their like depend on the order among peers, so their ORDER
 * BY ends in columns that tell all different rows apart. Rows that are wholly alike stay tied. One
 * such function cannot show which of them came first, but two could; so then there is only one.
 */
final class Windows {
  private final Grammar grammar;
  private final Dice dice;
  private final Scope scope;
  private final boolean isUnique;
  private final List<Term> definitions = new ArrayList<>();

  /** Empty once no further function may depend on the order among peers. */
  private List<Term> tieBreakers;

  private int calls;

  Windows(Grammar grammar, Scope scope, List<Term> tieBreakers, boolean isUnique) {
    this.grammar = grammar;
    this.dice = grammar.dice;
    this.scope = scope;
    this.tieBreakers = tieBreakers;
    this.isUnique = isUnique;
  }

  boolean wantsAnother() {
    return calls < 3 && !scope.local().isEmpty() && dice.percent(calls == 0 ? 70 : 35);
  }

  /** The WINDOW clause for the calls so far. */
  Term clause() {
    return Term.clause(" WINDOW ", ", ", definitions);
  }

  Term call(Sort sort) {
    calls++;
    boolean isTotal = !tieBreakers.isEmpty() && dice.percent(55);
    if (sort == Sort.ROUNDED && dice.percent(60)) {
      return ranking(sort, dice.pick("PERCENT_RANK()", "CUME_DIST()"), false);
    }
    if (sort == Sort.INTEGER && dice.percent(30)) {
      String function =
          isTotal
              ? dice.pick("ROW_NUMBER()", "NTILE(" + dice.between(1, 5) + ")")
              : dice.pick("RANK()", "DENSE_RANK()");
      return ranking(sort, function, isTotal);
    }
    if (isTotal && sort != Sort.ROUNDED && dice.percent(60)) {
      return dice.percent(40) ? offset(sort) : valueInFrame(sort);
    }
    boolean isDistinct = dice.percent(15);
    Term function = grammar.aggregates.unordered(sort, this::argument, isDistinct);
    Term filter =
        dice.percent(15)
            ? Term.syntax(" FILTER (WHERE $0)", grammar.conditions.any(scope)).optional()
            : Term.NONE;
    Term window = !isTotal && dice.percent(25) ? over(Term.NONE, Term.NONE) : framed(isTotal);
    return Aggregates.value(sort, Term.syntax("$0$1 OVER $2", function, filter, window));
  }

  private Term ranking(Sort sort, String function, boolean isTotal) {
    return Term.of(sort, function + " OVER $0", over(order(isTotal), Term.NONE));
  }

  private Term offset(Sort sort) {
    String distance = dice.percent(50) ? "" : ", " + dice.between(0, 3);
    // DuckDB would round a decimal default to the scale of the argument.
    Term fallback =
        !distance.isEmpty() && sort != Sort.DECIMAL && dice.percent(50)
            ? Term.syntax(", $0", grammar.scalars.leaf(sort, scope)).optional()
            : Term.NONE;
    Term arguments = Term.syntax("$0" + distance + "$1", argument(sort), fallback);
    return navigation(sort, dice.pick("LAG", "LEAD"), arguments, over(order(true), Term.NONE));
  }

  private Term valueInFrame(Sort sort) {
    String function = dice.pick("FIRST_VALUE", "LAST_VALUE", "NTH_VALUE");
    String position = function.equals("NTH_VALUE") ? ", " + dice.between(1, 4) : "";
    return navigation(sort, function, Term.syntax("$0" + position, argument(sort)), framed(true));
  }

  private Term navigation(Sort sort, String function, Term arguments, Term window) {
    Term nulls =
        dice.percent(25) ? Term.syntax(" IGNORE NULLS").notIn(Engine.SQLITE).optional() : Term.NONE;
    return Term.of(sort, function + "($0)$1 OVER $2", arguments, nulls, window)
        .in(Engine.DUCKDB, function + "($0$1) OVER $2");
  }

  private Term argument(Sort sort) {
    return grammar.scalars.any(sort, scope);
  }

  private Term framed(boolean isTotal) {
    if (dice.percent(15)) {
      return over(order(isTotal), Term.NONE);
    }
    if (!isTotal && dice.percent(45)) {
      Sort sort = grammar.number();
      Term key = grammar.scalars.anchored(sort, scope);
      List<String> offsets =
          sort == Sort.INTEGER ? List.of("0", "1", "2", "3") : List.of("0", "0.25", "1", "1.5");
      return over(
          Term.syntax(" ORDER BY $0$1", key, grammar.queries.direction()), frame("RANGE", offsets));
    }
    String unit = isTotal && dice.percent(70) ? "ROWS" : dice.pick("GROUPS", "GROUPS", "RANGE");
    List<String> offsets = unit.equals("RANGE") ? List.of() : List.of("0", "1", "1", "2", "3");
    return over(order(isTotal), frame(unit, offsets));
  }

  /** Bounds are numbered from 0, UNBOUNDED PRECEDING, to 4, UNBOUNDED FOLLOWING. */
  private Term frame(String unit, List<String> offsets) {
    int start = offsets.isEmpty() ? 2 * dice.between(0, 1) : dice.pick(List.of(0, 1, 1, 2, 3));
    int end = offsets.isEmpty() ? 2 * dice.between(1, 2) : dice.between(Math.max(1, start), 4);
    String extent =
        end == 2 && dice.percent(40)
            ? bound(start, offsets)
            : "BETWEEN " + bound(start, offsets) + " AND " + bound(end, offsets);
    Term exclusion =
        dice.percent(30)
            ? Term.syntax(" EXCLUDE " + dice.pick("CURRENT ROW", "GROUP", "TIES", "NO OTHERS"))
            : Term.NONE;
    return Term.syntax(" " + unit + " " + extent + "$0", exclusion.optional()).optional();
  }

  private String bound(int number, List<String> offsets) {
    return switch (number) {
      case 0 -> "UNBOUNDED PRECEDING";
      case 1 -> dice.pick(offsets) + " PRECEDING";
      case 2 -> "CURRENT ROW";
      case 3 -> dice.pick(offsets) + " FOLLOWING";
      default -> "UNBOUNDED FOLLOWING";
    };
  }

  private Term order(boolean isTotal) {
    List<Term> keys =
        dice.some(
            isTotal ? 0 : 1, isTotal ? 1 : 2, () -> grammar.queries.sortKey(scope).optional());
    if (isTotal) {
      for (Term column : tieBreakers) {
        keys.add(Term.syntax("$0$1", column, grammar.queries.direction()).fixed());
      }
      tieBreakers = isUnique ? tieBreakers : List.of();
    }
    return Term.syntax(" ORDER BY $0", Term.list(", ", keys));
  }

  /** A window in place, by its name, or as a named one that is refined. */
  private Term over(Term order, Term frame) {
    List<Term> keys =
        dice.some(
            0,
            dice.percent(20) ? 2 : 1,
            () -> grammar.scalars.anchored(grammar.sort(), scope).optional());
    Term partition = Term.clause("PARTITION BY ", ", ", keys);
    Term whole = Term.syntax("($0$1$2)", partition, order, frame);
    if (dice.percent(80)) {
      return whole;
    }
    String name = grammar.name("w");
    Term reference = Term.reference(Sort.SYNTAX, name, name);
    boolean isRefined = dice.percent(40);
    Term definition = isRefined ? Term.syntax("($0)", partition) : whole;
    definitions.add(Term.syntax(name + " AS $0", definition).defining(name));
    return isRefined ? Term.syntax("($0$1$2)", reference, order, frame) : reference;
  }
}
