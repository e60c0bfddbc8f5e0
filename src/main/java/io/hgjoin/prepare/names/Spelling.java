package io.hgjoin.prepare.names;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import io.hgjoin.graph.ClosestName;
import io.hgjoin.sql.function.GraphFunction;
import io.hgjoin.sql.parser.WalkItem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.schema.lookup.LikePattern;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlExplain;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * Gives each unquoted name in a parsed statement the letter case of what it names, so that the
 * validator can then match exactly. Calcite's own case-blind mode will not do: it cannot tell a
 * column {@code Item} from a column {@code item}, even when they are quoted.
 */
public final class Spelling {
  /** The operand of a join that is its condition. */
  private static final int CONDITION = 5;

  private final CalciteCatalogReader catalog;
  private final Speller speller;

  /** Names that mean a column, though a result is called so too. */
  private final Set<SqlIdentifier> notResults = Sets.newIdentityHashSet();

  public Spelling(CalciteCatalogReader catalog, Speller speller) {
    this.catalog = catalog;
    this.speller = speller;
  }

  public void mend(SqlNode statement) {
    SqlNode query = statement instanceof SqlExplain explain ? explain.getExplicandum() : statement;
    query(query, new Scope(null));
  }

  private Scope query(SqlNode node, Scope outer) {
    if (node instanceof SqlSelect select) {
      return select(select, outer);
    }
    if (node instanceof SqlWith with) {
      return query(with.body, with(with, outer));
    }
    if (node instanceof SqlOrderBy ordered) {
      Scope scope = query(ordered.query, outer);
      SqlNode body = ordered.query instanceof SqlWith with ? with.body : ordered.query;
      if (body instanceof SqlSelect select) {
        notResults.addAll(HiddenColumns.inOrder(ordered.orderList, select));
      }
      order(ordered.orderList, scope);
      return scope;
    }
    Scope scope = new Scope(outer);
    if (node instanceof SqlCall call && call.isA(SqlKind.SET_QUERY)) {
      scope.results().addAll(query(call.operand(0), outer).results());
      Util.skip(call.getOperandList()).forEach(operand -> query(operand, outer));
    } else if (node instanceof SqlCall call && call.getKind() == SqlKind.EXPLICIT_TABLE) {
      from(call.operand(0), scope);
      scope.results().addAll(scope.columns());
    } else if (node instanceof SqlCall call) {
      operands(call, call.operandCount(), scope, false);
    }
    return scope;
  }

  private void order(@Nullable SqlNodeList keys, Scope scope) {
    Scope resultsFirst = new Scope(scope);
    resultsFirst.results().addAll(scope.results());
    expression(keys, resultsFirst, false);
  }

  private Scope with(SqlWith with, Scope outer) {
    Scope scope = new Scope(outer);
    WithOrder.sort(with, name -> isTable(name.getSimple(), outer));
    for (SqlNode node : with.withList) {
      SqlWithItem item = (SqlWithItem) node;
      SqlNodeList declared = item.columnList;
      // A recursive item names itself: its second pass knows the columns that the first found.
      for (int pass = item.recursive.booleanValue() ? 2 : 1; pass > 0; pass--) {
        List<String> results = query(item.query, scope).results();
        List<String> columns = declared == null ? results : names(declared);
        scope
            .withItems()
            .put(
                item.name.getSimple(),
                item instanceof WalkItem walk ? walk(walk, columns) : columns);
      }
    }
    return scope;
  }

  private boolean isTable(String name, Scope scope) {
    return scope.outwards().stream()
            .flatMap(each -> each.withItems().keySet().stream())
            .anyMatch(name::equalsIgnoreCase)
        || schemas(new SqlIdentifier(name, SqlParserPos.ZERO), 0).stream()
            .anyMatch(schema -> schema.getTable(name, false) != null);
  }

  /** Lists the columns of an item with SEARCH or CYCLE in it, and returns them with the added. */
  private List<String> walk(WalkItem item, List<String> columns) {
    SqlParserPos pos = item.name.getParserPosition();
    item.columnList =
        new SqlNodeList(columns.stream().map(name -> new SqlIdentifier(name, pos)).toList(), pos);
    item.keys().forEach(key -> speller.match(key, 0, columns));
    return Stream.concat(columns.stream(), item.added().stream().map(SqlIdentifier::getSimple))
        .toList();
  }

  private Scope select(SqlSelect select, Scope outer) {
    Scope scope = new Scope(outer);
    SqlNode from = select.getFrom();
    if (from != null) {
      from(from, scope);
    }
    select.setWhere(expression(select.getWhere(), scope, false));
    scope.common().readAllOwners();
    notResults.addAll(HiddenColumns.byAggregates(select.getQualify(), select));
    notResults.addAll(HiddenColumns.inOrder(select.getOrderList(), select));
    for (SqlNode window : select.getWindowList()) {
      SqlIdentifier name = ((SqlWindow) window).getDeclName();
      if (name != null) {
        scope.results().add(name.getSimple());
      }
    }
    expression(select.getWindowList(), scope, false);
    select.getSelectList().replaceAll(item -> selectItem(item, scope));
    scope.results().clear();
    select.getSelectList().forEach(item -> scope.results().addAll(results(item, scope)));
    expression(select.getGroup(), scope, true);
    select.setHaving(expression(select.getHaving(), scope, true));
    scope.common().completeKeys(select);
    select.setQualify(expression(select.getQualify(), scope, false));
    order(select.getOrderList(), scope);
    return scope;
  }

  private SqlNode selectItem(SqlNode item, Scope scope) {
    SqlNode meant = requireNonNull(expression(item, scope, false));
    return meant.equals(item)
        ? item
        : SqlStdOperatorTable.AS.createCall(item.getParserPosition(), meant, item);
  }

  private static List<String> results(SqlNode item, Scope scope) {
    if (item instanceof SqlIdentifier name && name.isStar()) {
      return scope.sources().stream()
          .filter(
              s -> name.names.size() == 1 || Util.last(name.skipLast(1).names).equals(s.alias()))
          .flatMap(source -> source.columns().stream())
          .toList();
    }
    return Stream.ofNullable(SqlValidatorUtil.alias(item)).toList();
  }

  /** Adds the sources of a FROM clause to the scope. */
  private void from(SqlNode node, Scope scope) {
    if (node instanceof SqlIdentifier name) {
      List<String> columns = table(name, scope);
      scope.sources().add(new FromItem(Util.last(name.names), columns));
    } else if (node instanceof SqlJoin join) {
      join(join, scope);
    } else if (node.isA(SqlKind.QUERY) || node.getKind() == SqlKind.UNNEST) {
      scope.sources().add(new FromItem(null, query(node, scope).results()));
    } else if (node instanceof SqlCall call && call.getKind() == SqlKind.AS) {
      Scope inner = new Scope(scope);
      from(call.operand(0), inner);
      List<String> names = names(Util.skip(call.getOperandList()));
      List<String> columns = names.size() > 1 ? Util.skip(names) : inner.columns();
      scope.sources().add(new FromItem(names.get(0), columns));
    } else if (node.getKind() == SqlKind.COLLECTION_TABLE) {
      expression(node, scope, false);
      scope.sources().add(new FromItem(null, List.of()));
    } else if (node instanceof SqlCall wrapper && wrapper.operandCount() > 0) {
      from(wrapper.operand(0), scope);
    }
  }

  private void join(SqlJoin join, Scope scope) {
    List<FromItem> sources = scope.sources();
    int first = sources.size();
    CommonColumns.nameSides(join);
    from(join.getLeft(), scope);
    int middle = sources.size();
    from(join.getRight(), scope);
    join.setOperand(CONDITION, expression(join.getCondition(), scope.from(first), false));
    scope.common().add(join, sources.subList(first, middle), Util.skip(sources, middle));
  }

  /** Mends a table's name, and returns its columns. */
  private List<String> table(SqlIdentifier name, Scope scope) {
    if (name.names.size() == 2
        && name.names.get(0).equalsIgnoreCase("public")
        && schemas(name, 1).isEmpty()) {
      // PostgreSQL's default schema stands for ours.
      List<String> path = new ArrayList<>(catalog.getSchemaPaths().get(0));
      List<SqlParserPos> places =
          new ArrayList<>(Collections.nCopies(path.size(), name.getComponentParserPosition(0)));
      path.add(name.names.get(1));
      places.add(name.getComponentParserPosition(1));
      name.setNames(path, places);
    }
    int last = name.names.size() - 1;
    List<String> known = new ArrayList<>();
    for (Scope each : last == 0 ? scope.outwards() : List.<Scope>of()) {
      List<String> columns =
          each.withItems().get(speller.match(name, 0, each.withItems().keySet()));
      if (columns != null) {
        return columns;
      }
      known.addAll(each.withItems().keySet());
    }
    for (CalciteSchema schema : schemas(name, last)) {
      List<String> tables = new ArrayList<>(schema.getTableNames(LikePattern.any()));
      tables.addAll(schema.getTablesBasedOnNullaryFunctions().keySet());
      if (speller.match(name, last, tables) != null) {
        var table = catalog.getTable(name.names);
        return table == null ? List.of() : table.getRowType().getFieldNames();
      }
      known.addAll(tables);
    }
    known.sort(null);
    if (last > 0 && known.isEmpty()) {
      speller.miss(name, 0, "schemas", catalog.getRootSchema().getSubSchemaMap().keySet());
    } else {
      speller.miss(name, last, "tables", known);
    }
    return List.of();
  }

  /** Mends the first parts of a name as a schema's path, and returns the schemas it can mean. */
  private List<CalciteSchema> schemas(SqlIdentifier name, int parts) {
    List<CalciteSchema> found = new ArrayList<>();
    for (List<String> path : catalog.getSchemaPaths()) {
      CalciteSchema schema =
          SqlValidatorUtil.getSchema(catalog.getRootSchema(), path, catalog.nameMatcher());
      for (int i = 0; i < parts && schema != null; i++) {
        String part = speller.match(name, i, schema.getSubSchemaMap().keySet());
        schema = part == null ? null : schema.getSubSchema(part, true);
      }
      if (schema != null) {
        found.add(schema);
      }
    }
    return found;
  }

  /** Mends an expression in place, unless it is a name that another expression must replace. */
  private @Nullable SqlNode expression(@Nullable SqlNode node, Scope scope, boolean grouped) {
    if (node instanceof SqlIdentifier name) {
      if (name.names.size() > 1) {
        qualifiedColumn(name, scope);
      } else if (!name.isStar()) {
        return column(name, scope, grouped);
      }
    } else if (node instanceof SqlNodeList list) {
      list.replaceAll(item -> expression(item, scope, grouped));
    } else if (node instanceof SqlCall call && call.isA(SqlKind.QUERY)) {
      query(call, scope);
    } else if (node instanceof SqlCall call) {
      if (call.getOperator() instanceof SqlUnresolvedFunction function) {
        speller.advise(function.getNameAsId(), functionHint(function.getName()));
      }
      switch (call.getKind()) {
        case AS, DOT, ARGUMENT_ASSIGNMENT -> operands(call, 1, scope, grouped);
        default -> operands(call, call.operandCount(), scope, grouped);
      }
    }
    return node;
  }

  private void operands(SqlCall call, int count, Scope scope, boolean grouped) {
    for (int i = 0; i < count; i++) {
      SqlNode operand = call.getOperandList().get(i);
      SqlNode meant = expression(operand, scope, grouped);
      if (!Objects.equals(meant, operand)) {
        call.setOperand(i, meant);
      }
    }
  }

  private static String functionHint(String written) {
    List<String> ours = Stream.of(GraphFunction.Kind.values()).map(Enum::name).toList();
    String nearest = ClosestName.to(written, ours);
    return nearest == null
        ? ""
        : " Did you mean " + GraphFunction.Kind.valueOf(nearest).usage() + "?";
  }

  private SqlNode column(SqlIdentifier name, Scope scope, boolean grouped) {
    List<String> known = new ArrayList<>();
    boolean mayBeHidden = false;
    for (Scope each : scope.outwards()) {
      String column = speller.match(name, 0, each.columns());
      if (column != null) {
        SqlNode merged = each.common().meaning(column, each.sources(), name.getParserPosition());
        if (merged != null && !mayBeHidden) {
          return merged;
        }
        pin(
            name,
            column,
            each,
            (grouped || notResults.contains(name)) && each.results().contains(column));
        return name;
      }
      if (!notResults.contains(name) && speller.match(name, 0, each.results()) != null) {
        return name;
      }
      known.addAll(each.columns());
      // The columns of UNNEST or a table function are not known here.
      mayBeHidden |= each.sources().stream().anyMatch(source -> source.columns().isEmpty());
    }
    String written = name.getSimple();
    if (scope.aliases().contains(written)) {
      speller.advise(name, " It is a table; for its node, write " + written + ".node.");
    } else if (name.isComponentQuoted(0) && ClosestName.to(written, known) == null) {
      speller.advise(name, " If it is text, it takes single quotes: '" + written + "'.");
    } else {
      speller.miss(name, 0, "columns", known.stream().distinct().toList());
    }
    return name;
  }

  /**
   * Keeps a column from being read as something else: {@code user} as the function of that name,
   * or, in GROUP BY and HAVING, a column as the result that has its name for an alias.
   */
  private void pin(SqlIdentifier name, String column, Scope scope, boolean shadowed) {
    SqlParserPos pos = name.getParserPosition().withQuoting(true);
    List<FromItem> owners = FromItem.owners(column, scope.sources());
    if (owners.size() > 1 && owners.get(0).alias() != null) {
      speller.advise(name, " Name its table, as in " + owners.get(0).alias() + "." + column + ".");
    }
    String alias = shadowed && owners.size() == 1 ? owners.get(0).alias() : null;
    if (alias == null) {
      name.setNames(List.of(column), List.of(pos));
    } else {
      name.setNames(List.of(alias, column), List.of(pos, pos));
    }
  }

  private void qualifiedColumn(SqlIdentifier name, Scope scope) {
    int part = name.names.size() - 2;
    if (part > 0 && schemas(name, part).isEmpty()) {
      part = 0;
    }
    List<String> known = new ArrayList<>();
    for (Scope each : scope.outwards()) {
      String alias = speller.match(name, part, each.aliases());
      for (FromItem source : each.sources()) {
        if (alias != null && alias.equals(source.alias())) {
          if (speller.match(name, part + 1, source.columns()) == null) {
            speller.miss(name, part + 1, "columns", source.columns());
          }
          return;
        }
      }
      known.addAll(each.aliases());
    }
    speller.miss(name, part, "tables in reach", known);
  }

  private static List<String> names(List<SqlNode> identifiers) {
    return identifiers.stream().map(name -> ((SqlIdentifier) name).getSimple()).toList();
  }
}
