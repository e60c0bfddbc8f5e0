package io.hgjoin.prepare.validate;

import static java.util.Objects.requireNonNull;

import io.hgjoin.sql.Unsupported;
import io.hgjoin.sql.parser.SyntaxTrees;
import java.util.HashMap;
import java.util.Map;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * Writes each window of a WINDOW clause out where it is used. Calcite loses the frame of one that
 * refines another.
 */
final class NamedWindows {
  private final Map<String, SqlWindow> windows = new HashMap<>();

  private NamedWindows() {}

  /** Does so throughout a statement whose names are spelled exactly. */
  static void inline(@Nullable SqlNode statement) {
    new NamedWindows().visit(statement);
  }

  private void visit(@Nullable SqlNode node) {
    if (node instanceof SqlSelect select) {
      within(select, null);
    } else if (node instanceof SqlOrderBy ordered && ordered.query instanceof SqlSelect select) {
      within(select, ordered.orderList);
    } else if (node instanceof SqlOrderBy ordered
        && ordered.query instanceof SqlWith with
        && with.body instanceof SqlSelect select) {
      visit(with.withList);
      within(select, ordered.orderList);
    } else {
      SyntaxTrees.children(node).forEach(this::visit);
      if (node instanceof SqlCall over && over.getKind() == SqlKind.OVER) {
        over.setOperand(1, resolve(over.operand(1)));
      }
    }
  }

  private static void within(SqlSelect select, @Nullable SqlNode order) {
    NamedWindows names = new NamedWindows();
    for (SqlNode node : select.getWindowList()) {
      names.visit(node);
      SqlIdentifier name = requireNonNull(((SqlWindow) node).getDeclName());
      if (names.windows.put(name.getSimple(), names.resolve(node)) != null) {
        throw Unsupported.at(
            name.getParserPosition(), "The window '" + name + "' is defined twice.");
      }
    }
    if (!names.windows.isEmpty()) {
      select.getWindowList().clear();
    }
    select.getOperandList().forEach(names::visit);
    names.visit(order);
  }

  private SqlWindow resolve(SqlNode written) {
    SqlIdentifier name =
        written instanceof SqlWindow own ? own.getRefName() : (SqlIdentifier) written;
    SqlWindow base = name == null ? (SqlWindow) written : windows.get(name.getSimple());
    if (base == null) {
      throw Unsupported.at(written.getParserPosition(), "Window '" + name + "' not found.");
    }
    SqlWindow own = written instanceof SqlWindow refined ? refined : base;
    if (!own.equals(base)
        && (!own.getPartitionList().isEmpty()
            || base.getLowerBound() != null
            || !(own.getOrderList().isEmpty() || base.getOrderList().isEmpty()))) {
      throw Unsupported.at(
          written.getParserPosition(),
          "A window can add to '"
              + name
              + "' only an order that it lacks and a frame, and only if it has no frame.");
    }
    return with(
        own,
        base.getPartitionList(),
        own.getOrderList().isEmpty() ? base.getOrderList() : own.getOrderList());
  }

  /**
   * A window without a name that has these keys, and the frame of another. A frame with one bound
   * ends at the current row.
   */
  static SqlWindow with(SqlWindow framed, SqlNodeList partition, SqlNodeList order) {
    SqlParserPos pos = framed.getParserPosition();
    SqlNode upper =
        framed.getLowerBound() != null && framed.getUpperBound() == null
            ? SqlWindow.createCurrentRow(pos)
            : framed.getUpperBound();
    return SqlWindow.create(
        null,
        null,
        partition,
        order,
        framed.operand(4),
        framed.getLowerBound(),
        upper,
        framed.operand(7),
        framed.getExclude(),
        pos);
  }
}
