package io.hgjoin.sql;

import com.google.common.base.Throwables;
import io.hgjoin.graph.HgJoinException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.calcite.runtime.CalciteException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * Stands for a failure whose own message means nothing to a user, such as a null pointer, generated
 * code or a planner's dump. It names the construct that was at work, and keeps the failure as its
 * cause.
 */
public final class InternalFault extends HgJoinException {
  private static final long serialVersionUID = 1L;

  private static final List<Class<? extends Throwable>> SLIPS =
      List.of(
          AssertionError.class,
          ClassCastException.class,
          IndexOutOfBoundsException.class,
          NoSuchElementException.class,
          NullPointerException.class);

  /** The planner and the compilers, which throw what they like but have no words for a user. */
  private static final Pattern MACHINERY =
      Pattern.compile(
          "org\\.codehaus\\..*|org\\.apache\\.calcite\\."
              + "(adapter\\.enumerable|linq4j\\.tree\\.Types|plan|prepare|rel|rex|sql|sql2rel)\\b.*");

  private InternalFault(String message, Throwable cause) {
    super(message, cause);
  }

  /** Whether a failure is of this kind, and nothing has explained it yet. */
  public static boolean is(Throwable thrown) {
    if (Throwables.getCausalChain(thrown).stream()
        .anyMatch(each -> each instanceof HgJoinException || each instanceof CalciteException)) {
      return false;
    }
    Throwable root = Throwables.getRootCause(thrown);
    if (root instanceof ArithmeticException
        || root instanceof SqlParseException
        || root instanceof VirtualMachineError) {
      return false;
    }
    String thrower =
        Stream.of(root.getStackTrace())
            .map(StackTraceElement::getClassName)
            .filter(
                name ->
                    !name.matches(
                        "com\\.google\\..*|org\\.apache\\.calcite\\.util\\.(Litmus|Util).*"))
            .findFirst()
            .orElse("");
    return SLIPS.stream().anyMatch(type -> type.isInstance(root))
        || MACHINERY.matcher(thrower).matches()
        || (root instanceof UnsupportedOperationException && root.getMessage() == null);
  }

  /** Does some work on a call, which a fault in it then names. */
  public static <T> T guard(SqlCall call, Supplier<T> work) {
    return guard(
        call.getParserPosition(),
        call.getOperator().getName(),
        "is not supported in this form.",
        work);
  }

  /** Does some work. A fault in it is told as a sentence about a construct. */
  public static <T> T guard(SqlParserPos pos, String construct, String words, Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException | AssertionError e) {
      if (!is(e)) {
        throw e;
      }
      String place =
          pos.getLineNum() < 1
              ? ""
              : "Line " + pos.getLineNum() + ", column " + pos.getColumnNum() + ": ";
      throw new InternalFault(place + construct + " " + words, e);
    }
  }
}
