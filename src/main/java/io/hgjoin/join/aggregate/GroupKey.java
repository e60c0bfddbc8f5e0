package io.hgjoin.join.aggregate;

import io.hgjoin.batch.column.ValueType;
import io.hgjoin.join.pattern.Port;

/** A column that matches are grouped by, and how it is held. */
public record GroupKey(Port port, ValueType type) {}
