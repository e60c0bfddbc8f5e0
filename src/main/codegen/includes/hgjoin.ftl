/**
 * Parses "[NOT] REACHES b [VIA (types)] [WITHIN k]" or "[NOT] LINKS TO b [VIA (types)]", after a
 * left operand that is in the list.
 */
void Reach(List<Object> list, ExprContext exprContext, Span s) :
{
    boolean negated = false;
    String function;
    SqlNode types;
    final SqlParserPos pos;
    final List<SqlNode> furtherOperands = new ArrayList<SqlNode>();
    final List<Object> right = new ArrayList<Object>();
    final List<Object> limit = new ArrayList<Object>();
}
{
    [ <NOT> { negated = true; } ]
    (
        <REACHES> { function = "REACHES"; }
    |
        <LINKS> <TO> { function = "LINKS_TO"; }
    )
    {
        checkNonQueryExpression(exprContext);
        pos = getPos();
    }
    AddArithmetic(right)
    [ LOOKAHEAD(2) types = EdgeTypes() { furtherOperands.add(types); } ]
    [
        <WITHIN> {
            if (!function.equals("REACHES")) {
                throw new ParseException("WITHIN follows REACHES only: LINKS TO is always one edge.");
            }
            function = "REACHES_WITHIN";
        }
        AddArithmetic(limit) { furtherOperands.add(0, SqlParserUtil.toTree(limit)); }
        [
            LOOKAHEAD({ furtherOperands.size() == 1
                && getToken(1).kind == VIA && getToken(2).kind == LPAREN })
            types = EdgeTypes() { furtherOperands.add(types); }
        ]
    ]
    {
        list.add(
            new SqlParserUtil.ToTreeListItem(
                new InfixCall(function, negated, furtherOperands), pos));
        list.addAll(right);
    }
}

/** Parses "VIA (type, ...)" into an array. */
SqlNode EdgeTypes() :
{
    final Span s;
    final List<SqlNode> types = new ArrayList<SqlNode>();
}
{
    <VIA> { s = span(); }
    <LPAREN>
    AddExpression(types, ExprContext.ACCEPT_SUB_QUERY)
    ( <COMMA> AddExpression(types, ExprContext.ACCEPT_SUB_QUERY) )*
    <RPAREN> {
        return InfixCall.edgeTypes(s.end(this), types);
    }
}

/** Parses operands joined by arithmetic alone, so that a clause may follow them. */
void AddArithmetic(List<Object> list) :
{
    SqlOperator op;
}
{
    AddExpression2b(list, ExprContext.ACCEPT_SUB_QUERY)
    (
        LOOKAHEAD(<PLUS> | <MINUS> | <STAR> | <SLASH> | <PERCENT_REMAINDER>)
        op = BinaryRowOperator() {
            list.add(new SqlParserUtil.ToTreeListItem(op, getPos()));
        }
        AddExpression2b(list, ExprContext.ACCEPT_SUB_QUERY)
    )*
}

/** Parses "EXPLAIN [ANALYZE] query". EXPLAIN PLAN is left to Calcite's own production. */
SqlNode ShortExplain() :
{
    final SqlParserPos pos;
    final SqlNode query;
    final boolean analyze;
}
{
    <EXPLAIN> { pos = getPos(); }
    (
        LOOKAHEAD(1)
        <ANALYZE> [ LOOKAHEAD(2) <PLAN> <FOR> ] query = SqlQueryOrDml() { analyze = true; }
    |
        LOOKAHEAD({ getToken(1).kind != PLAN })
        query = SqlQueryOrDml() { analyze = false; }
    )
    {
        return new ShortExplain(pos, query, analyze, nDynamicParams);
    }
}

/** Parses "REFRESH GRAPH". GRAPH, which names the default schema, stays a plain name. */
SqlNode RefreshGraph() :
{
    final Span s;
}
{
    <REFRESH> { s = span(); } SimpleIdentifier() {
        if (!isOurs()) {
            throw new ParseException("REFRESH GRAPH needs the driver jdbc:hgjoin. Call HgGraph.refresh().");
        }
        if (!isWord(0, "GRAPH")) {
            throw new ParseException("only the whole graph can be refreshed. Write REFRESH GRAPH.");
        }
        return new RefreshGraph(s.end(this));
    }
}
