/**
 * Checks our SQL against judges that are not ours. Generated statements run on small random graphs,
 * here and in SQLite and DuckDB, and a statement that fails is shrunk.
 *
 * <p>A seed names a statement, its graph and our connection's options. {@code src/test/judge} runs
 * many seeds, or replays one.
 */
@NullMarked
package io.hgjoin.judge;

import org.jspecify.annotations.NullMarked;
