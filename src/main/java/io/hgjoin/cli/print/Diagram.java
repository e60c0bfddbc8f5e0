package io.hgjoin.cli.print;

import io.hgjoin.cli.terminal.Printable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Boxes and arrows, printed as Mermaid or DOT. Text from a file stays text in both. */
public final class Diagram {
  private record Arrow(int from, int to, String label) {}

  private final List<String> boxes = new ArrayList<>();
  private final List<Arrow> arrows = new ArrayList<>();

  /** Adds a box, and returns its number. */
  int box(String label) {
    boxes.add(label);
    return boxes.size() - 1;
  }

  void arrow(int from, int to, String label) {
    arrows.add(new Arrow(from, to, label));
  }

  public void printMermaid(Writer out) throws IOException {
    out.write("flowchart LR\n");
    for (int i = 0; i < boxes.size(); i++) {
      out.write("  n" + i + "[" + mermaid(boxes.get(i)) + "]\n");
    }
    for (Arrow arrow : arrows) {
      out.write("  n" + arrow.from + " -->|" + mermaid(arrow.label) + "| n" + arrow.to + "\n");
    }
  }

  public void printDot(Writer out) throws IOException {
    out.write("digraph {\n  rankdir=LR;\n  node [shape=box];\n");
    for (int i = 0; i < boxes.size(); i++) {
      out.write("  n" + i + " [label=" + dot(boxes.get(i)) + "];\n");
    }
    for (Arrow arrow : arrows) {
      out.write("  n" + arrow.from + " -> n" + arrow.to + " [label=" + dot(arrow.label) + "];\n");
    }
    out.write("}\n");
  }

  /** Mermaid reads HTML, Markdown and directives inside quotes, so all doubtful signs are codes. */
  private static String mermaid(String label) {
    StringBuilder text = new StringBuilder("\"");
    String printable = Printable.of(label);
    for (int i = 0; i < printable.length(); i++) {
      char c = printable.charAt(i);
      boolean isInWord = i > 0 && Character.isLetterOrDigit(printable.charAt(i - 1));
      boolean isSafe =
          c > '~'
              || Character.isLetterOrDigit(c)
              || " (),./@".indexOf(c) >= 0
              || (isInWord && (c == '_' || c == '-'));
      text.append(isSafe ? String.valueOf(c) : "#" + (int) c + ";");
    }
    return text.append('"').toString();
  }

  private static String dot(String label) {
    return '"'
        + Printable.of(label).replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;")
        + '"';
  }
}
