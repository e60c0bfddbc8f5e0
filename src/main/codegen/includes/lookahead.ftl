<#-- Methods of the parser, by which the productions of postgres.ftl choose. -->
/** Whether the statement is for our driver. */
protected boolean isOurs() {
    return false;
}

void checkOurs(String construct) throws ParseException {
    if (!isOurs()) {
        throw new ParseException(construct + " needs the jdbc:hgjoin: driver.");
    }
}

/** Whether a token ahead is this word, which need be no keyword. */
boolean isWord(int ahead, String word) {
    return word.equalsIgnoreCase(getToken(ahead).image);
}

/** Whether the brackets ahead hold a colon of their own. */
boolean isSlice() {
    int depth = 0;
    for (int i = 1; !conformance.isColonFieldAccessAllowed() && getToken(1).kind == LBRACKET; i++) {
        int kind = getToken(i).kind;
        depth += kind == LBRACKET || kind == LPAREN ? 1 : kind == RBRACKET || kind == RPAREN ? -1 : 0;
        if (depth == 0 || kind == EOF || (depth == 1 && kind == COLON)) {
            return kind == COLON;
        }
    }
    return false;
}

/** Whether an interval lies ahead whose units are within its quotes. */
boolean isWordyInterval() {
    return isOurs()
        && getToken(1).kind == INTERVAL
        && getToken(2).kind == QUOTED_STRING
        && getToken(2).image.matches("(?s).*[a-zA-Z].*");
}

boolean isDescribeTable() {
    if (!isOurs() || getToken(1).kind != DESCRIBE) {
        return false;
    }
    int after = getToken(3).kind;
    return getToken(2).kind == TABLE || after == EOF || after == SEMICOLON || after == DOT;
}
