package io.hgjoin.server;

/**
 * What clients may take of a server. Each is at least 1.
 *
 * @param statements open at once on one connection
 * @param statementSeconds from a statement's execution to its last row
 * @param idleSeconds without a request, after which a connection is closed
 */
public record ClientLimits(
    int connections, int statements, int requestBytes, int statementSeconds, int idleSeconds) {}
