package io.hgjoin.load.text;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a text table is written.
 *
 * @param linesAbove the lines before the first row: comments, a title, the header
 * @param header null where there is none
 * @param width the number of columns
 * @param sample the first rows
 * @param isUndirected whether the file says that it is
 */
record TextShape(
    CsvCells.Syntax syntax,
    int linesAbove,
    @Nullable List<String> header,
    int width,
    List<List<String>> sample,
    boolean isUndirected) {}
