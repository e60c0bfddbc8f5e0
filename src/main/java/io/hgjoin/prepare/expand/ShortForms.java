package io.hgjoin.prepare.expand;

import static java.util.Objects.requireNonNull;

import io.hgjoin.prepare.names.Speller;
import io.hgjoin.sql.Unsupported;
import io.hgjoin.sql.parser.SyntaxTrees;
import io.hgjoin.sql.parser.WordyInterval;
import io.hgjoin.sql.postgres.PostgresOperators;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** Expands each SELECT of a statement in place, before its names are matched. */
public final class ShortForms {
  private static final String SERIES = "generate_series";
  private static final String UNNEST = "unnest";
  private static final String SUBSCRIPTS = "generate_subscripts";
  private static final String SETS = "$sets";

  /** The functions that give rows, each with the one that gives them as an array. */
  private static final Map<String, String> ARRAYS =
      Map.of(
          SERIES,
          PostgresOperators.SERIES,
          SUBSCRIPTS,
          PostgresOperators.SERIES,
          "string_to_table",
          "STRING_TO_ARRAY",
          "regexp_split_to_table",
          "REGEXP_SPLIT_TO_ARRAY");

  private final CalciteCatalogReader catalog;
  private final InformationSchema information;

  public ShortForms(CalciteCatalogReader catalog, Speller speller) {
    this.catalog = catalog;
    information = new InformationSchema(catalog, speller);
  }

  public void expand(@Nullable SqlNode node) {
    SyntaxTrees.children(node).forEach(this::expand);
    if (node instanceof SqlSelect select) {
      SqlNode from = select.getFrom();
      select.setFrom(from == null ? null : from(from));
      select.getSelectList().replaceAll(this::named);
      moveSets(select);
    }
  }

  private SqlNode from(SqlNode item) {
    if (item instanceof SqlJoin join) {
      join.setLeft(from(join.getLeft()));
      join.setRight(from(join.getRight()));
      return join;
    }
    SqlParserPos pos = item.getParserPosition();
    SqlNode bare = SqlUtil.stripAs(item);
    List<SqlNode> aliases =
        item.getKind() == SqlKind.AS ? Util.skip(((SqlCall) item).getOperandList()) : List.of();
    SqlNode function = bare;
    while (function.getKind() == SqlKind.LATERAL
        || function.getKind() == SqlKind.COLLECTION_TABLE) {
      function = ((SqlCall) function).operand(0);
    }
    String set = setName(function);
    if (set != null) {
      SqlNode table = aliases.isEmpty() ? new SqlIdentifier(set, pos) : aliases.get(0);
      return as(
          SqlStdOperatorTable.UNNEST.createCall(pos, array((SqlCall) function)),
          aliases.size() > 1 ? aliases : List.of(table, SqlNode.clone(table)));
    }
    SqlNode rows = information.rows(bare);
    if (rows == null) {
      return item;
    }
    return as(
        rows,
        !aliases.isEmpty()
            ? aliases
            : List.of(
                new SqlIdentifier(
                    bare instanceof SqlIdentifier name ? Util.last(name.names) : "listing", pos)));
  }

  static SqlNode as(SqlNode value, List<? extends SqlNode> aliases) {
    return SqlStdOperatorTable.AS.createCall(
        value.getParserPosition(), Stream.concat(Stream.of(value), aliases.stream()).toList());
  }

  /** A column keeps its name through {@code ::}, and a set is named for its function. */
  private SqlNode named(SqlNode item) {
    SqlNode value = item;
    while (value instanceof SqlCall cast && cast.getOperator().getName().equals("::")) {
      value = cast.operand(0);
    }
    String name =
        item instanceof SqlCall && value instanceof SqlIdentifier column
            ? Util.last(column.names)
            : setName(value);
    return name == null
        ? item
        : as(item, List.of(new SqlIdentifier(name, item.getParserPosition())));
  }

  /**
   * The name of a function that gives rows, if this is a call of one; a schema's own comes first.
   */
  private @Nullable String setName(SqlNode node) {
    if (!(node instanceof SqlCall call
        && call.getOperator() instanceof SqlUnresolvedFunction function
        && function.getNameAsId().isSimple())) {
      return null;
    }
    String name = function.getName().toLowerCase(Locale.ROOT);
    boolean givesRows =
        ARRAYS.containsKey(name) || (name.equals(UNNEST) && call.operandCount() == 1);
    return givesRows
            && catalog.getSchemaPaths().stream()
                .map(
                    path ->
                        SqlValidatorUtil.getSchema(
                            catalog.getRootSchema(), path, catalog.nameMatcher()))
                .allMatch(schema -> schema == null || schema.getFunctions(name, false).isEmpty())
        ? name
        : null;
  }

  private SqlNode array(SqlCall set) {
    String name = requireNonNull(setName(set));
    if (name.equals(UNNEST)) {
      return set.operand(0);
    }
    SqlParserPos pos = set.getParserPosition();
    List<SqlNode> operands = new ArrayList<>(set.getOperandList());
    if (name.equals(SUBSCRIPTS)) {
      operands =
          List.of(SqlLiteral.createExactNumeric("1", pos), call("ARRAY_LENGTH", pos, operands));
    } else if (name.equals(SERIES)
        && operands.size() == 3
        && operands.get(2) instanceof SqlCharStringLiteral step) {
      operands.set(
          2, WordyInterval.literal(step.getValueAs(String.class), step.getParserPosition()));
    }
    return call(requireNonNull(ARRAYS.get(name)), pos, operands);
  }

  private static SqlNode call(String function, SqlParserPos pos, List<SqlNode> operands) {
    return requireNonNull(PostgresOperators.named(function)).createCall(pos, operands);
  }

  /** Joins the sets of a select list to its FROM clause, side by side in one UNNEST. */
  private void moveSets(SqlSelect select) {
    List<SqlNode> sets = new ArrayList<>();
    select.getSelectList().replaceAll(item -> withoutSets(item, sets));
    if (sets.isEmpty()) {
      return;
    }
    SqlParserPos pos = sets.get(0).getParserPosition();
    if (select.getSelectList().stream().anyMatch(ShortForms::wouldSeeSets)) {
      throw Unsupported.at(
          pos,
          "UNNEST and GENERATE_SERIES cannot stand beside * or a window function. Put them in FROM.");
    }
    List<SqlNode> aliases = new ArrayList<>(List.of(new SqlIdentifier(SETS, pos)));
    sets.forEach(set -> aliases.add(new SqlIdentifier(SETS + aliases.size(), pos)));
    SqlNode rows =
        as(
            SqlStdOperatorTable.UNNEST.createCall(
                pos, sets.stream().map(set -> array((SqlCall) set)).toList()),
            aliases);
    SqlNode from = select.getFrom();
    select.setFrom(
        from == null
            ? rows
            : new SqlJoin(
                pos,
                from,
                SqlLiteral.createBoolean(false, pos),
                JoinType.COMMA.symbol(pos),
                rows,
                JoinConditionType.NONE.symbol(pos),
                null));
  }

  private SqlNode withoutSets(SqlNode item, List<SqlNode> sets) {
    return requireNonNull(
        item.accept(
            new SqlShuttle() {
              @Override
              public @Nullable SqlNode visit(SqlCall call) {
                if (setName(call) == null) {
                  return call.isA(SqlKind.QUERY) ? call : super.visit(call);
                }
                sets.add(call);
                return new SqlIdentifier(
                    List.of(SETS, SETS + sets.size()), call.getParserPosition());
              }
            }));
  }

  private static boolean wouldSeeSets(SqlNode item) {
    return (item instanceof SqlIdentifier name && name.isStar() && name.names.size() == 1)
        || hasWindow(item);
  }

  private static boolean hasWindow(@Nullable SqlNode node) {
    return node != null
        && !node.isA(SqlKind.QUERY)
        && (node.getKind() == SqlKind.OVER
            || SyntaxTrees.children(node).stream().anyMatch(ShortForms::hasWindow));
  }
}
