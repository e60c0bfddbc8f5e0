package io.hgjoin.join.aggregate;

import java.math.BigDecimal;

/** A way to combine values, in any order. */
enum Fold {
  /** Exact over integers and decimals, as a BigDecimal; over floating point, a Double. */
  SUM {
    @Override
    Object of(Object value) {
      if (value instanceof Double || value instanceof Float) {
        return ((Number) value).doubleValue();
      }
      return value instanceof BigDecimal ? value : BigDecimal.valueOf(((Number) value).longValue());
    }

    @Override
    Object plus(Object a, Object b) {
      return a instanceof BigDecimal exact ? exact.add((BigDecimal) b) : (Double) a + (Double) b;
    }

    @Override
    Object times(Object state, long count) {
      if (state instanceof BigDecimal exact) {
        return exact.signum() == 0 ? exact : exact.multiply(new BigDecimal(Counts.exact(count)));
      }
      return (Double) state * (double) Counts.exact(count);
    }
  },

  MIN {
    @Override
    Object plus(Object a, Object b) {
      return compare(a, b) <= 0 ? a : b;
    }
  },

  MAX {
    @Override
    Object plus(Object a, Object b) {
      return compare(a, b) >= 0 ? a : b;
    }
  },

  /** The set of the values, as a {@link ValueSet}. */
  UNION {
    @Override
    Object plus(Object a, Object b) {
      return ((ValueSet) a).union((ValueSet) b);
    }
  };

  /** The state of one value. */
  Object of(Object value) {
    return value;
  }

  abstract Object plus(Object a, Object b);

  /** The state of as many copies. */
  Object times(Object state, long count) {
    return state;
  }

  @SuppressWarnings("unchecked")
  private static int compare(Object a, Object b) {
    return ((Comparable<Object>) a).compareTo(b);
  }
}
