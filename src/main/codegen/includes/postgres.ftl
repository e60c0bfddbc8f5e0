<#-- PostgreSQL's spellings, and the statements that list tables. Only our driver runs them. -->

/** Parses "INTERVAL '1 day'". */
SqlNode WordyInterval() :
{
    final Span s;
    final String text;
}
{
    <INTERVAL> { s = span(); }
    text = SimpleStringLiteral() { return WordyInterval.literal(text, s.end(this)); }
}

/** Parses "::type", after an operand that is in the list. */
void InfixCast(List<Object> list, ExprContext exprContext, Span s) :
{
    final SqlDataTypeSpec type;
}
{
    <DOUBLE_COLON> {
        checkOurs("::");
        checkNonQueryExpression(exprContext);
    }
    (
        <INTERVAL> { list.add(PostfixCall.castToInterval(getPos())); }
    |
        type = DataType() { list.add(PostfixCall.cast(type, getPos())); }
    )
}

/** Parses a match with a regular expression, or a comparison of arrays as sets. */
void InfixTest(List<Object> list, ExprContext exprContext, Span s) :
{
}
{
    <INFIX_TEST> {
        checkOurs(token.image);
        checkNonQueryExpression(exprContext);
        list.add(
            new SqlParserUtil.ToTreeListItem(
                new InfixCall(token.image, false, ImmutableList.<SqlNode>of()), getPos()));
    }
    AddExpression2b(list, ExprContext.ACCEPT_SUB_QUERY)
}

/** Parses "[first:last]", where either bound may be left out. */
void Slice(List<Object> list, ExprContext exprContext, Span s) :
{
    SqlNode first = null;
    SqlNode last = null;
}
{
    <LBRACKET> { checkOurs("A slice"); }
    [ first = Expression(ExprContext.ACCEPT_SUB_QUERY) ]
    <COLON>
    [ last = Expression(ExprContext.ACCEPT_SUB_QUERY) ]
    <RBRACKET> { list.add(PostfixCall.slice(first, last, getPos())); }
}

/** Parses UNNEST where a value stands. */
SqlNode UnnestCall() :
{
    final Span s;
    final SqlNode array;
}
{
    <UNNEST> { s = span(); checkOurs("UNNEST outside FROM"); }
    <LPAREN> array = Expression(ExprContext.ACCEPT_SUB_QUERY) <RPAREN> {
        return InfixCall.call("UNNEST", s.end(this), ImmutableList.of(array));
    }
}

/** Parses a table function without TABLE(), after LATERAL. */
SqlNode LateralFunction() :
{
    final SqlIdentifier name;
    final SqlNode call;
}
{
    name = CompoundIdentifier()
    call = ImplicitTableFunctionCallArgs(name) { return call; }
}

/** Parses "DISTINCT ON (keys)". */
SqlNodeList DistinctKeys(List<SqlLiteral> keywords) :
{
    final Span s;
    final SqlNodeList keys;
}
{
    <DISTINCT> { s = span(); } <ON> { checkOurs("DISTINCT ON"); }
    <LPAREN> keys = ExpressionCommaList(s, ExprContext.ACCEPT_SUB_QUERY) <RPAREN> {
        keywords.add(new DistinctOn(keys.size(), s.end(this)));
        return keys;
    }
}

/** Skips "[NOT] MATERIALIZED": the planner decides what to compute once. */
void Materialized() :
{
}
{
    [
        LOOKAHEAD({ isOurs() && isWord(getToken(1).kind == NOT ? 2 : 1, "MATERIALIZED") })
        [ <NOT> ] <IDENTIFIER>
    ]
}

/** Adds a WITH item, with the SEARCH and CYCLE clauses that follow it. */
void AddWalk(List<SqlWithItem> list, SqlWithItem item) :
{
    WalkItem.Search search = null;
    WalkItem.Cycle cycle = null;
    boolean depthFirst = false;
    List<SqlNode> keys;
    SqlIdentifier name;
    final SqlIdentifier path;
    SqlNode closed = SqlLiteral.createBoolean(true, getPos());
    SqlNode open = SqlLiteral.createBoolean(false, getPos());
}
{
    [
        <SEARCH> { checkOurs("SEARCH"); keys = new ArrayList<SqlNode>(); }
        ( <DEPTH> { depthFirst = true; } | <BREADTH> ) <FIRST> <BY> AddSimpleIdentifiers(keys)
        <SET> name = SimpleIdentifier() { search = new WalkItem.Search(depthFirst, keys, name); }
    ]
    [
        <CYCLE> { checkOurs("CYCLE"); keys = new ArrayList<SqlNode>(); }
        AddSimpleIdentifiers(keys)
        <SET> name = SimpleIdentifier()
        [ <TO> closed = Literal() <DEFAULT_> open = Literal() ]
        <USING> path = SimpleIdentifier() {
            cycle = new WalkItem.Cycle(keys, name, closed, open, path);
        }
    ]
    { list.add(search == null && cycle == null ? item : new WalkItem(item, search, cycle)); }
}

/** Parses "SHOW TABLES [FROM schema]" or "DESCRIBE [TABLE] table". */
SqlNode LookAround() :
{
    final Span s;
    SqlIdentifier name = null;
}
{
    LOOKAHEAD({ isDescribeTable() })
    <DESCRIBE> { s = span(); } [ <TABLE> ] name = CompoundIdentifier() {
        return Listing.COLUMNS.query(name, s.end(this));
    }
|
    LOOKAHEAD({ isOurs() && getToken(1).kind == SHOW && isWord(2, "TABLES") })
    <SHOW> { s = span(); } SimpleIdentifier() [ ( <FROM> | <IN> ) name = SimpleIdentifier() ] {
        return Listing.TABLES.query(name, s.end(this));
    }
}

/** Parses "[NOT] LIKE ANY (patterns)", also with ILIKE and ALL. */
void QuantifiedLike(List<Object> list, ExprContext exprContext) :
{
    boolean negated = false;
    final Token like;
    final Token quantifier;
    final SqlNode patterns;
}
{
    [ <NOT> { negated = true; } ]
    ( like = <LIKE> | like = <ILIKE> )
    ( quantifier = <ANY> | quantifier = <ALL> ) {
        checkOurs("LIKE with ANY or ALL");
        checkNonQueryExpression(exprContext);
        String name = like.image + ((quantifier.kind == ANY) != negated ? " ANY" : " ALL");
        list.add(
            new SqlParserUtil.ToTreeListItem(
                new InfixCall(name, negated, ImmutableList.<SqlNode>of()), getPos()));
    }
    <LPAREN> patterns = Expression(ExprContext.ACCEPT_SUB_QUERY) <RPAREN> { list.add(patterns); }
}

/** Parses what POSITION seeks: values with "||" and "::", which IN must not join. */
SqlNode Sought() :
{
    final List<Object> list = new ArrayList<Object>();
}
{
    AddExpression2b(list, ExprContext.ACCEPT_SUB_QUERY)
    (
        InfixCast(list, ExprContext.ACCEPT_SUB_QUERY, span())
    |
        <CONCAT> {
            list.add(new SqlParserUtil.ToTreeListItem(SqlStdOperatorTable.CONCAT, getPos()));
        }
        AddExpression2b(list, ExprContext.ACCEPT_SUB_QUERY)
    )*
    { return SqlParserUtil.toTree(list); }
}
