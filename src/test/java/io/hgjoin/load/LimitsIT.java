package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.testing.Jvm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Bombs, and input past each limit, are refused by name in a JVM with a small heap. */
@Tag("slow")
class LimitsIT {
  private static final int MEGA = 1 << 20;

  @TempDir Path folder;
  private final Map<Path, String> refusals = new LinkedHashMap<>();

  /** Prints a line for each file: why it was refused. */
  public static void main(String[] files) {
    for (String file : files) {
      try {
        System.out.println("loaded " + Loaded.from(Path.of(file)).graph().nodeCount());
      } catch (HgJoinException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  @Test
  void eachIsRefusedWithin256Megabytes() throws IOException, InterruptedException {
    entityBombs();
    compressionBombs();
    largeDocuments();
    largeTables();
    String[] files = refusals.keySet().stream().map(Path::toString).toArray(String[]::new);
    List<String> command = Jvm.command("256m", LimitsIT.class, files);
    Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
    List<String> lines = child.inputReader().lines().toList();
    assertThat(child.waitFor()).as("%s", lines).isZero();
    assertThat(lines)
        .zipSatisfy(
            List.copyOf(refusals.entrySet()),
            (line, file) ->
                assertThat(line).startsWith(file.getKey().toString()).contains(file.getValue()));
  }

  private void entityBombs() {
    String laughs =
        "<!ENTITY e0 'ha'>" + times(12, i -> entity(i + 1, ("&e" + i + ";").repeat(10)));
    String large = entity(0, "x".repeat(50_000));
    String text = "characters from XML entities";
    expect("laughs.xml", doctype(laughs) + "<r>&e12;</r>", text);
    expect("in-attribute.xml", doctype(laughs) + "<r a='&e12;'/>", text);
    expect("empty.xml", doctype(laughs.replace("'ha'", "''")) + "<r>&e12;</r>", text);
    expect("elements.xml", doctype(laughs.replace("ha", "<a/>".repeat(99))) + "<r>&e12;</r>", text);
    expect("quadratic.xml", doctype(large) + "<r>" + "<a>&e0;</a>".repeat(50_000) + "</r>", text);
    expect(
        "default.xml", doctype(laughs + "<!ATTLIST r a CDATA '&e12;'>") + "<r/>", "past the limit");
    expect(
        "large-default.xml",
        doctype(large + "<!ATTLIST r a CDATA '" + "&e0;".repeat(50_000) + "'>") + "<r/>",
        "past the limit");
    expect(
        "repeated-default.xml",
        doctype("<!ATTLIST a b CDATA '" + "x".repeat(50_000) + "'>")
            + "<r>"
            + "<a/>".repeat(50_000)
            + "</r>",
        text);
    Loaded.write(
        folder,
        "bomb.dtd",
        "<!ENTITY % p0 'haha'>"
            + times(12, i -> "<!ENTITY % p" + (i + 1) + " '" + ("%p" + i + ";").repeat(10) + "'>"));
    expect("parameters.xml", "<!DOCTYPE r SYSTEM 'bomb.dtd'><r/>", "past the limit");
    String chain = entity(0, "x") + times(50, i -> entity(i + 1, "&e" + i + ";"));
    expect("chain.xml", doctype(chain) + "<r>&e50;</r>", "40 levels of nested XML entities");
  }

  private void compressionBombs() throws IOException {
    String elements = "<r>" + "<a/>".repeat(8 * MEGA);
    String ratio = "200 unpacked bytes for each packed byte";
    refusals.put(Loaded.write(folder, "a.xml.gz", CompressionTest.pack("gz", elements)), ratio);
    refusals.put(CompressionTest.zip(folder, "edges.txt", "1 2\n".repeat(8 * MEGA)), ratio);
  }

  private void largeDocuments() {
    expect("deep.xml", "<a>".repeat(1_000_001), "1,000,000 levels of nested XML elements");
    expect("text.xml", "<r>" + "x".repeat(17 * MEGA) + "</r>", "characters in one value");
    expect("attribute.xml", "<r a='" + "x".repeat(17 * MEGA) + "'/>", "characters in one value");
    expect("tags.xml", "<r>" + times(20_001, i -> "<t" + i + "/>") + "</r>", "20,000 tags");
    expect("wide.xml", "<r" + times(4_001, i -> " a" + i + "=''") + "/>", "4,000 columns");
    String attributes = times(100, i -> " a" + i + "=''");
    expect(
        "columns.xml",
        "<r>" + times(2_001, i -> "<t" + i + attributes + "/>") + "</r>",
        "200,000 columns in all tables");
  }

  private void largeTables() {
    expect("cell.csv", "from,to\na," + "x".repeat(17 * MEGA), "characters in one value");
    expect("quote.csv", "from,to\n\"a," + "x\n".repeat(9 * MEGA), "characters in one value");
    expect("row.csv", "from,to\n" + ("x".repeat(MEGA) + ",").repeat(33), "characters in one row");
    expect("wide.csv", "from,to" + times(4_001, i -> ",c" + i) + "\na,b", "4,000 columns");
    expect("types.csv", "from,to,type\n" + times(1_000_001, i -> "1,2," + i + "\n"), "edge types");
  }

  private void expect(String name, String text, String refusal) {
    refusals.put(Loaded.write(folder, name, text), refusal);
  }

  private static String doctype(String subset) {
    return "<!DOCTYPE r [" + subset + "]>";
  }

  private static String entity(int number, String text) {
    return "<!ENTITY e" + number + " '" + text + "'>";
  }

  private static String times(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
  }
}
