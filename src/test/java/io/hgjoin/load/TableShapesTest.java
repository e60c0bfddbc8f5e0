package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tables that are no plain edge lists, and columns that spreadsheets have spelled their own way.
 */
class TableShapesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",a,b,c\na,0,1,0\nb,0,0,2\nc,0,0,0",
        "\"a\" \"b\" \"c\"\n\"a\" 0 1 0\n\"b\" 0 0 1\n\"c\" 0 0 0",
        "Calls\nfrom/to;a;b;c\na;;1,5;\nb;;;x\nc;;;",
        "a,b,c\n0,1,0\n0,0,1\n0,0,0",
        "```csv\n,A,B,C\na,0,1,n/a\nb,0,0,1\nc,0,0,0\n```",
        "a: b\nb: c\nc:",
        "a -> b\nb -> c",
        "node,neighbours\na,b\nb,c"
      })
  void matricesAndListsGiveTheSameEdges(String text) {
    Loaded loaded = load(text);

    assertThat(loaded.edges()).containsExactly("a edge b", "b edge c");
    assertThat(loaded.problems()).isEmpty();
  }

  @Test
  void bareNumbersAreAMatrixOnlyWhereNoEdgeListWouldLookSo() {
    assertThat(load("0 1 0\n0 0 1\n0 0 0").edges()).containsExactly("0 edge 1", "1 edge 2");
    assertThat(load("1 2 3\n2 3 1\n3 1 2").edges())
        .containsExactly("1 edge 2", "2 edge 3", "3 edge 1");
  }

  @Test
  void rowsThatMayBeNeighboursAskForTheFormat() {
    String text = "web;api;cdn\napi;db;cache\ncache;disk;net";
    assertThatThrownBy(() -> load(text)).hasMessageContaining("format=edges or format=adjacency");
    assertThat(load(text, "format=adjacency").edges()).hasSize(6);
    assertThat(load(text, "format=edges").edges()).hasSize(3);
  }

  @Test
  void parentColumnNamesWhicheverColumnItsValuesAreIn() {
    assertThat(load("Name,ParentId,Id\nTop,,1\nLeaf,1.0,2").edges())
        .containsExactly("2 ParentId 1");
    assertThat(load("id,name,manager\n1,Ann,\n2,Bo,Ann").edges()).containsExactly("Bo manager Ann");
    assertThat(load("id,name,manager_id,manager_name\n1,Ann,,\n2,Bo,1,Ann").edges())
        .containsExactly("2 manager_id 1");
    assertThat(load("id,manager_id,start,end\n1,,2020-01-01,\n2,1,2020-01-02,").edges())
        .containsExactly("2 manager_id 1");
    assertThat(load("employee,manager\nBo,Ann\nCy,Bo").edges())
        .containsExactly("Bo edge Ann", "Cy edge Bo");
    assertThat(load("id,parent_id\n3,1\n3,2").edges()).containsExactly("3 edge 1", "3 edge 2");
  }

  @Test
  void raggedTableUnderAHeaderIsNoListOfNeighbours() {
    assertThat(
            load("code,parent,tier1,tier2,tier3\na,,a\nb,a,a,b\nc,b,a,b,c")
                .graph()
                .report()
                .format())
        .isEqualTo("parents");
  }

  @Test
  void rowOfSumsIsNoNode() {
    Loaded loaded = load("from,to,weight\na,b,1\nTotal,,1");
    assertThat(loaded.nodes()).hasSize(2);
    assertThat(loaded.problems()).singleElement().asString().contains("a sum");
  }

  @Test
  void keyMayStartAsACommentDoes() {
    assertThat(load("#java,#jvm\n#jvm,bob", "header=false").edges()).hasSize(2);
    assertThat(load("#java,ann\nann,bob\nbob,#java").edges()).hasSize(3);
    assertThat(load("a b\n#some words\nb c").edges()).hasSize(2);
    assertThat(load("1 2\n#some words\n2 3").problems())
        .singleElement()
        .asString()
        .contains("comment");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1.234,5;#N/A;7|1234.5;;7",
        "1,234.5;n/a;-7|1234.5;;-7",
        "1 234 567;12;-|1234567;12;",
        "1'234.5;0.5;1|1234.5;0.5;1",
        "12,34,567;1;2|1234567;1;2",
        "14.03.2021;1.2.2020;n/a|2021-03-14;2020-02-01;",
        "3/14/2021;1/2/2020;|2021-03-14;2020-01-02;",
        "14-Mar-2021;Feb 1, 2020;2020/1/5|2021-03-14;2020-02-01;2020-01-05",
        "3/14/2021 1:05 PM;;|2021-03-14 13:05;;"
      })
  void respelledColumnReadsAsTheCleanOne(String respelled, String clean) {
    assertThat(column(respelled).everything()).isEqualTo(column(clean).everything());
    assertThat(column(respelled).problems()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "007;1,5;2",
        "1.2.10;1.3.11;2.0.12",
        "192.168.100.200;10.100.100.100;10.200.100.100",
        "1,2,3;4,5;6",
        "n/a;NA;-"
      })
  void otherTextStaysAsItIs(String values) {
    assertThat(column(values).values("edges", "x"))
        .containsExactly((Object[]) values.split(";", -1));
    assertThat(column(values).problems()).isEmpty();
  }

  @Test
  void twoReadingsLeaveTextAndNameTheKey() {
    assertThat(column("1,234;5;6").problems())
        .singleElement()
        .asString()
        .contains("column x", "decimal=point or decimal=comma");
    assertThat(column("1,234;5;6", "decimal=point").values("edges", "x"))
        .containsExactly(1234L, 5L, 6L);
    assertThat(column("1.234;5;6", "decimal=comma").values("edges", "x"))
        .containsExactly(1234L, 5L, 6L);
    assertThat(column("01/02/2024;;").problems())
        .singleElement()
        .asString()
        .contains("dates=dmy or dates=mdy");
    assertThat(column("01/02/24;;", "dates=mdy").values("edges", "x")).startsWith("2024-01-02");
    assertThat(column("1,5;#N/A;2", "types=text").values("edges", "x"))
        .containsExactly("1,5", "#N/A", "2");
    assertThat(load("from;to;a;b\n1;2;0,5;1.200").problems())
        .singleElement()
        .asString()
        .contains("column b");
  }

  @Test
  void neo4jRunsCompositeIdsTogether() {
    Loaded.write(folder, "people.csv", ":ID,:ID,name\naa,11,Ann\nbb,22,Bo");
    Loaded.write(folder, "knows.csv", ":START_ID,:END_ID\naa11,bb22");
    assertThat(Loaded.from(folder).edges()).containsExactly("aa11 knows bb22");
  }

  @Test
  void loopOfLinksInAFolderIsPassedOver() throws IOException {
    Loaded.write(folder, "edges.csv", "from,to\na,b");
    Files.createSymbolicLink(Files.createDirectory(folder.resolve(".cache")).resolve("up"), folder);
    Files.createSymbolicLink(folder.resolve("again"), folder);
    assertThat(Loaded.from(folder).edges()).containsExactly("a edge b");
  }

  @Test
  void largeFileOfADefinitionIsNoBomb() {
    Loaded.write(
        folder, "e.csv", "a,b,note\n" + ("1,2," + "x".repeat(10_000) + "\n").repeat(1_000));
    Path definition =
        Loaded.write(
            folder,
            "g.graph.json",
            "{\"edges\": {\"file\": \"e.csv\", \"source\": \"a\", \"target\": \"b\"}}");
    assertThat(Loaded.from(definition).graph().edgeCount()).isEqualTo(1_000);
  }

  @Test
  void plainXmlHasArcsPathsAndLinkEvents() {
    assertThat(
            xml("<mxfile><c id='2'/><c id='3'/><c id='4' source='2' target='3'/></mxfile>")
                .references())
        .containsExactly("2 @source 4", "4 @target 3");
    assertThat(
            xml("<model xmlns='http://www.opengroup.org/xsd/archimate/3.0/'><e identifier='a'/><e identifier='b'/><r identifier='r' source='a' target='b'/></model>")
                .references())
        .containsExactly("a @source r", "r @target b");
    Loaded ecore =
        xml(
            "<ecore:P xmlns:ecore='e'><A name='A'><f name='f' eType='#//B'/><f eType='ecore:D http://e#//S'/><f eType='ecore:D http://e#//S'/></A>"
                + "<B name='B' opposite='#//A/f' first='//@A.0'/></ecore:P>");
    assertThat(ecore.references()).containsExactly("f @eType B", "B @opposite f", "B @first A");
    assertThat(ecore.problems()).isEmpty();
    assertThat(
            xml("<definitions xmlns='http://www.omg.org/spec/BPMN/20100524/MODEL'><process><intermediateThrowEvent id='t'><linkEventDefinition name='A'/></intermediateThrowEvent>"
                    + "<intermediateCatchEvent id='c'><linkEventDefinition name='A'/></intermediateCatchEvent></process></definitions>")
                .edges())
        .contains("t link c");
  }

  private Loaded xml(String text) {
    return Loaded.from(Loaded.write(folder, "a.xml", text));
  }

  private Loaded column(String values, String... options) {
    return load(
        Stream.of(values.split(";", -1))
            .map(value -> "a\tb\t" + value)
            .collect(Collectors.joining("\n", "from\tto\tx\n", "")),
        options);
  }

  private Loaded load(String text, String... options) {
    return Loaded.from(Loaded.write(folder, "table.txt", text), options);
  }
}
