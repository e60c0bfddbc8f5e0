package io.hgjoin.sql.function;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlQualified;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorTable;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** A column of a graph's table that an expression hands on unchanged. */
record ColumnOrigin(String schema, GraphTable table, String column) {

  /** Follows an expression through aliases, sub-queries and unions. A computed value has none. */
  static List<ColumnOrigin> of(SqlNode expression, SqlValidatorScope scope) {
    Tracer tracer = new Tracer(scope.getValidator(), new ArrayList<>());
    tracer.expression(expression, scope);
    return tracer.found();
  }

  private record Tracer(SqlValidator validator, List<ColumnOrigin> found) {
    void expression(SqlNode node, SqlValidatorScope scope) {
      if (node instanceof SqlIdentifier name) {
        if (validator.makeNullaryCall(name) == null) {
          SqlQualified qualified = scope.fullyQualify(name);
          SqlValidatorNamespace from = qualified.namespace;
          if (from != null && qualified.suffix().size() == 1) {
            column(from, from.getRowType().getFieldNames().indexOf(qualified.suffix().get(0)));
          }
        }
      } else if (node.getKind() == SqlKind.AS || node.getKind() == SqlKind.SCALAR_QUERY) {
        expression(((SqlCall) node).operand(0), scope);
      } else if (node.isA(SqlKind.QUERY)) {
        query(node, 0);
      }
    }

    private void column(@Nullable SqlValidatorNamespace from, int column) {
      if (from == null || column < 0) {
        return;
      }
      SqlValidatorNamespace source = from.resolve();
      SqlValidatorTable table = source.getTable();
      if (table == null) {
        query(source.getNode(), column);
        return;
      }
      GraphTable graphTable = table.unwrap(GraphTable.class);
      List<String> names = table.getRowType().getFieldNames();
      if (graphTable != null && column < names.size()) {
        found.add(
            new ColumnOrigin(graphSchema(table.getQualifiedName()), graphTable, names.get(column)));
      }
    }

    private void query(@Nullable SqlNode node, int column) {
      if (node instanceof SqlSelect select) {
        SelectScope scope = validator.getRawSelectScope(select);
        List<SqlNode> items = scope == null ? null : scope.getExpandedSelectList();
        if (scope != null && items != null && column < items.size()) {
          expression(items.get(column), scope);
        }
      } else if (node instanceof SqlWith with) {
        query(with.body, column);
      } else if (node instanceof SqlWithItem item && !item.recursive.booleanValue()) {
        query(item.query, column);
      } else if (node instanceof SqlCall call && call.isA(SqlKind.SET_QUERY)) {
        call.getOperandList().forEach(operand -> query(operand, column));
      } else if (node instanceof SqlCall call && call.getKind() == SqlKind.AS) {
        column(validator.getNamespace(call.operand(0)), column);
      }
    }

    private static String graphSchema(List<String> table) {
      List<String> path = Util.skipLast(table);
      boolean nested = path.size() > 1 && Util.last(path).equals("hgjoin");
      return String.join(".", nested ? Util.skipLast(path) : path);
    }
  }
}
