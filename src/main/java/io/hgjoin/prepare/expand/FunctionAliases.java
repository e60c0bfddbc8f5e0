package io.hgjoin.prepare.expand;

import io.hgjoin.sql.parser.SyntaxTrees;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Names a result for its function, as PostgreSQL does, where a statement counts on that: {@code
 * SELECT k, COUNT(*) ... ORDER BY count}. Elsewhere a result keeps Calcite's name.
 */
public final class FunctionAliases {
  /** Calcite reserves these, so that none of its statements has them as names. */
  private static final Set<String> FUNCTIONS =
      Set.of("avg", "coalesce", "count", "dense_rank", "max", "min", "rank", "row_number", "sum");

  private FunctionAliases() {}

  public static void add(SqlNode statement) {
    Set<String> used = new HashSet<>();
    collect(statement, used);
    if (!used.isEmpty()) {
      name(statement, used);
    }
  }

  private static void collect(@Nullable SqlNode node, Set<String> used) {
    if (node instanceof SqlIdentifier name && !name.isComponentQuoted(name.names.size() - 1)) {
      String last = name.names.get(name.names.size() - 1).toLowerCase(Locale.ROOT);
      if (FUNCTIONS.contains(last)) {
        used.add(last);
      }
    } else if (node instanceof SqlCall alias && alias.getKind() == SqlKind.AS) {
      collect(alias.operand(0), used);
    } else {
      SyntaxTrees.children(node).forEach(child -> collect(child, used));
    }
  }

  private static void name(@Nullable SqlNode node, Set<String> used) {
    SyntaxTrees.children(node).forEach(child -> name(child, used));
    if (node instanceof SqlSelect select) {
      SqlNodeList items = select.getSelectList();
      for (int i = 0; i < items.size(); i++) {
        SqlNode item = items.get(i);
        String function = functionOf(item);
        if (used.contains(function)
            && items.stream()
                .noneMatch(each -> function.equalsIgnoreCase(SqlValidatorUtil.alias(each)))) {
          items.set(
              i,
              ShortForms.as(item, List.of(new SqlIdentifier(function, item.getParserPosition()))));
        }
      }
    }
  }

  private static String functionOf(SqlNode item) {
    if (!(item instanceof SqlCall call)) {
      return "";
    }
    return call.getKind() == SqlKind.OVER || call.getKind() == SqlKind.FILTER
        ? functionOf(call.operand(0))
        : call.getOperator().getName().toLowerCase(Locale.ROOT);
  }
}
