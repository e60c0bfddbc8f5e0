package io.hgjoin.judge.grammar;

import io.hgjoin.judge.tree.Engine;
import io.hgjoin.judge.tree.Sort;
import io.hgjoin.judge.tree.Term;
import java.util.function.Function;

/** Calls of aggregate functions, over a group or over a window's frame. */
record Aggregates(Grammar grammar) {
  /** An aggregate of this type over the rows of a group. */
  Term call(Sort sort, Scope rows) {
    Function<Sort, Term> argument = type -> grammar.scalars.anchored(type, rows);
    Dice dice = grammar.dice;
    Term call;
    if (sort == Sort.ARRAY) {
      return array(rows);
    } else if (sort == Sort.VARCHAR && dice.percent(grammar.isPattern ? 5 : 45)) {
      call = ordered(sort, "STRING_AGG($0, '-' ORDER BY $1$0$2)", argument.apply(sort), rows);
    } else if (Sort.NUMBERS.contains(sort) && dice.percent(grammar.isPattern ? 0 : 7)) {
      // SQLite's function of this name takes another row than the standard's.
      call = percentile(sort, "PERCENTILE_DISC", argument.apply(sort)).notIn(Engine.SQLITE);
    } else if (sort == Sort.ROUNDED && dice.percent(grammar.isPattern ? 0 : 35)) {
      Term value = argument.apply(dice.percent(50) ? Sort.INTEGER : Sort.DOUBLE);
      call = percentile(sort, "PERCENTILE_CONT", value).notIn(Engine.SQLITE);
    } else {
      call = unordered(sort, argument, dice.percent(25));
    }
    return value(sort, Term.syntax("$0$1", Term.syntax("$0", call), filter(rows)));
  }

  /**
   * A call as a value of its type. DuckDB's sums have 38 digits, and it would round a value with
   * more decimals to share a CASE or a UNION with one. So they are narrowed there.
   */
  static Term value(Sort sort, Term call) {
    Term value = Term.of(sort, "$0", call);
    return switch (sort) {
      case INTEGER -> value.in(Engine.DUCKDB, "CAST($0 AS BIGINT)");
      case DECIMAL -> value.in(Engine.DUCKDB, "CAST($0 AS DECIMAL(26, 10))");
      default -> value;
    };
  }

  /** A call whose value does not depend on the order of its rows. */
  Term unordered(Sort sort, Function<Sort, Term> argument, boolean isDistinct) {
    Dice dice = grammar.dice;
    Term distinct = isDistinct ? Term.syntax("DISTINCT ").optional() : Term.NONE;
    if (sort == Sort.INTEGER && dice.percent(55)) {
      return !isDistinct && dice.percent(60)
          ? Term.syntax("COUNT(*)")
          : Term.syntax("COUNT($0$1)", distinct, argument.apply(grammar.sort()));
    }
    return switch (sort) {
      case BOOLEAN ->
          dice.percent(50)
              ? Term.syntax("EVERY($0)", argument.apply(sort)).inJudges("MIN($0)")
              : Term.syntax("MAX($0)", argument.apply(sort));
      case ROUNDED -> {
        Sort type = grammar.number();
        yield Term.syntax("AVG($0$1)", distinct, argument.apply(type));
      }
      default ->
          sort != Sort.VARCHAR && dice.percent(55)
              ? Term.syntax("SUM($0$1)", distinct, argument.apply(sort))
              : Term.syntax(dice.pick("MIN($0)", "MAX($0)"), argument.apply(sort));
    };
  }

  private Term filter(Scope rows) {
    if (!grammar.dice.percent(grammar.isPattern ? 5 : 15)) {
      return Term.NONE;
    }
    Term condition = grammar.conditions.any(rows);
    Term anchored =
        condition.refersTo(rows.localNames())
            ? condition.anchoredTo(rows.localNames())
            : grammar.scalars.anchored(Sort.BOOLEAN, rows);
    return Term.syntax(" FILTER (WHERE $0)", anchored).optional();
  }

  private Term array(Scope rows) {
    Term value = grammar.scalars.anchored(Sort.INTEGER, rows);
    Term call =
        ordered(Sort.SYNTAX, "ARRAY_AGG($0 ORDER BY $1$0$2)", value, rows)
            .in(Engine.SQLITE, "json_group_array($0 ORDER BY $1$0$2)");
    return Term.of(Sort.ARRAY, "$0$1", call, filter(rows)).in(Engine.SQLITE, "NULLIF($0$1, '[]')");
  }

  /** The value itself is the last key, so that only equal values are tied. */
  private Term ordered(Sort sort, String form, Term value, Scope rows) {
    Term firstKey =
        grammar.dice.percent(50)
            ? Term.syntax("$0, ", grammar.queries.sortKey(rows)).optional()
            : Term.NONE;
    return Term.of(sort, form, value, firstKey, grammar.queries.direction());
  }

  private Term percentile(Sort sort, String function, Term value) {
    String fraction = grammar.dice.pick("0", "0.25", "0.5", "0.5", "0.75", "1");
    String direction = grammar.dice.percent(25) ? " DESC" : "";
    return Term.of(
        sort, function + "(" + fraction + ") WITHIN GROUP (ORDER BY $0" + direction + ")", value);
  }
}
