package io.hgjoin.match;

import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.SearchedClasses;
import io.hgjoin.resource.Workspace;

/**
 * Finds in one Dlist the descendants of an Alist's classes. It is all that a join sees of labels.
 *
 * <p>Not thread-safe; each thread asks the Alist for its own.
 */
public interface Matcher {
  /**
   * Matches a block of classes that starts at {@code from}. The block ends at {@code to}, or sooner
   * once it holds about {@code mostRanges} ranges, but has at least one class unless {@code from ==
   * to}.
   */
  RangeTable match(int from, int to, int mostRanges);

  /**
   * Whether it has searched for all classes at once, which a second matcher would do over again.
   */
  default boolean hasSearchedAll() {
    return false;
  }

  /**
   * Finds an Alist's descendants in a Dlist. A matcher that may work for long on one block runs the
   * checkpoint now and then, which throws to stop it.
   */
  static Matcher of(Alist ancestors, Dlist descendants, Runnable checkpoint) {
    return of(ancestors, descendants, new Workspace(0, 1, checkpoint));
  }

  /** The same, where one search for all classes may use a query's threads. */
  static Matcher of(Alist ancestors, Dlist descendants, Workspace workspace) {
    Matcher sweep = new IntervalMatcher(ancestors, descendants);
    SearchedClasses searched = ancestors.searchedClasses();
    return searched == null || descendants.size() == 0
        ? sweep
        : new SearchMatcher(sweep, searched, descendants, workspace);
  }
}
