package io.hgjoin.sql.parser;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlBinaryOperator;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.parser.SqlParserUtil.ToTreeListItem;
import org.jspecify.annotations.Nullable;

/**
 * A {@code ||} that binds looser than arithmetic, as PostgreSQL's does. Calcite's binds as tightly
 * as {@code *}, and gives way only where that would compute with words: {@code 'level ' || n + 1}.
 */
final class LooseConcat extends SqlBinaryOperator {
  private static final int PRECEDENCE = SqlStdOperatorTable.PLUS.getLeftPrec() - 2;
  private static final Pattern NUMBER_OR_DATE = Pattern.compile("[-+.:0-9eE ]*");

  private LooseConcat() {
    super("||", SqlKind.OTHER, PRECEDENCE, true, null, null, null);
  }

  /** Does so in an expression's operands and operators, for each stretch between comparisons. */
  static void loosen(List<Object> items) {
    int start = 0;
    for (int end = 0; end <= items.size(); end++) {
      if (end == items.size()
          || (items.get(end) instanceof ToTreeListItem item
              && item.getOperator().getLeftPrec() < PRECEDENCE)) {
        List<Object> stretch = items.subList(start, end);
        if (IntStream.range(0, stretch.size()).anyMatch(i -> isWords(stretch, i))) {
          stretch.replaceAll(LooseConcat::loose);
        }
        start = end;
      }
    }
  }

  private static boolean isWords(List<Object> items, int i) {
    boolean isKey =
        i > 0
            && items.get(i - 1) instanceof ToTreeListItem before
            && before.getOperator().getKind() == SqlKind.ITEM;
    return !isKey
        && items.get(i) instanceof SqlCharStringLiteral text
        && !NUMBER_OR_DATE.matcher(text.getValueAs(String.class)).matches();
  }

  private static Object loose(Object item) {
    return item instanceof ToTreeListItem infix
            && infix.getOperator().equals(SqlStdOperatorTable.CONCAT)
        ? new ToTreeListItem(new LooseConcat(), infix.getPos())
        : item;
  }

  @Override
  public SqlCall createCall(
      @Nullable SqlLiteral qualifier, SqlParserPos pos, @Nullable SqlNode... operands) {
    return SqlStdOperatorTable.CONCAT.createCall(qualifier, pos, operands);
  }
}
