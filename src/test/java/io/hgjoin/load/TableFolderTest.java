package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Folders of node and edge files, in each tool's layout. */
class TableFolderTest {
  @TempDir Path folder;

  @Test
  void neo4jHasTypedHeadersLabelsAndIdSpaces() {
    write(
        "films.csv", "filmId:ID(Film),year:int,code:string,x:IGNORE,:LABEL\n1,1999,42,x,Film;Old");
    write("people.csv", ":ID(Person){label:Person},born:date,tags:int[],id\n1,1970-01-03,1;2,p");
    write("acts.csv", ":START_ID(Person),role,:END_ID(Film),:TYPE\n1,Lead,1,ACTED\n1,,1,\n1,,9,");
    Loaded loaded = Loaded.from(folder);
    assertThat(loaded.nodes()).containsExactly("Film:1", "Person:1");
    assertThat(loaded.columns("Film"))
        .containsExactly(
            "id BIGINT", "filmId BIGINT", "year BIGINT", "code VARCHAR", "labels VARCHAR");
    assertThat(loaded.values("Film", "labels")).containsExactly("Film;Old");
    assertThat(loaded.columns("Person"))
        .containsExactly("id BIGINT", "born DATE", "tags VARCHAR", "@id VARCHAR");
    assertThat(loaded.values("Person", "born")).containsExactly(2);
    assertThat(loaded.edges()).containsExactly("1 ACTED 1", "1 acts 1");
    assertThat(loaded.graph().edgeTargets().toArray()).containsExactly(0, 0);
    assertThat(loaded.problems()).containsExactly("4: end_id=\"9\" names no node.");
  }

  @Test
  void neo4jHeaderMayStandInAFileOfItsOwn() {
    write("towns-header.csv", "name:ID,size:int");
    write("towns-part1.csv", "a,1");
    write("towns-part2.csv", "b,2");
    write("roads_header.csv", ":START_ID,:END_ID");
    write("roads.csv", "a,b");
    Loaded loaded = Loaded.from(folder);
    assertThat(loaded.nodes()).containsExactly("towns:a", "towns:b");
    assertThat(loaded.edges()).containsExactly("a roads b");
  }

  @Test
  void neptuneMarksItsColumnsWithTildes() {
    write(
        "v.csv",
        "~id,~label,seen:Date,a\\:b:Bool(single)\n#1,port;hub,1970-01-01T01:00:01+01:00,true\n2,port,,");
    write("e.csv", "~id,~from,~to,~label,type:String\ne1,#1,2,route,sea");
    Loaded loaded = Loaded.from(folder);
    assertThat(loaded.columns("port"))
        .containsExactly("id VARCHAR", "seen TIMESTAMP", "a:b BOOLEAN", "labels VARCHAR");
    assertThat(loaded.values("port", "seen")).containsExactly(1000L, null);
    assertThat(loaded.edges()).containsExactly("#1 route 2");
    assertThat(loaded.columns("edges")).containsExactly("id VARCHAR", "@type VARCHAR");
  }

  @Test
  void gephisLabelIsOnlyAColumn() {
    write("nodes.csv", "Id,Label\n1,Ann\n2,Bob\n2,Again\n,Nobody");
    write("edges.csv", "Source,Target,Type,Id,Label\n1,2,Undirected,0,friends");
    Loaded loaded = Loaded.from(folder);
    assertThat(loaded.nodes()).containsExactly("nodes:1", "nodes:2", "nodes:null", "nodes:null");
    assertThat(loaded.columns("nodes")).containsExactly("id BIGINT", "Label VARCHAR");
    assertThat(loaded.edges()).containsExactly("1 edges 2", "2 edges 1");
    assertThat(loaded.problems()).hasSize(2);
  }

  @Test
  void integerThatADataFrameWroteWithAPointStillFindsItsNode() {
    write("nodes.csv", "id\n1\n2.0");
    write("edges.csv", "from,to\n1.0,2");
    write("more.csv", "");
    Loaded loaded = Loaded.from(folder);
    assertThat(loaded.edges()).containsExactly("1 edges 2.0");
    assertThat(loaded.problems()).containsExactly("0: the file is empty.");
  }

  @Test
  void ldbcGivesEachTagItsOwnIds() {
    write("dynamic/person_0_0.csv", "id|name\n1|Ann");
    write("dynamic/person_1_0.csv", "id|name\n2|Bob");
    write("static/place_0_0.csv", "id|name|type\n1|Rome|city");
    write("dynamic/person_knows_person_0_0.csv", "Person.id|Person.id|since\n2|1|7");
    write("dynamic/person_isLocatedIn_place_0_0.csv", "Person.id|Place.id\n1|1");
    write("dynamic/person_email_emailaddress_0_0.csv", "Person.id|email\n2|b@x\n2|b@y");
    Loaded loaded = Loaded.from(folder);
    assertThat(loaded.nodes()).containsExactly("person:1", "person:2", "place:1");
    assertThat(loaded.edges()).containsExactly("1 isLocatedIn 1", "2 knows 1");
    assertThat(loaded.graph().edgeTargets().toArray()).containsExactly(2, 0);
    assertThat(loaded.values("person", "email")).containsExactly(null, "b@x;b@y");
    assertThat(loaded.problems()).isEmpty();
  }

  @Test
  void ldbcsLaterLayoutNamesTablesByFolder() {
    write("Person/part-0.csv", "creationDate|id\nx|1\nx|2");
    write("Place/part-0.csv", "id|name\n1|Rome");
    write("Person_knows_Person/part-0.csv", "creationDate|Person1Id|Person2Id\nx|2|1");
    write("Person_isLocatedIn_City/part-0.csv", "creationDate|PersonId|CityId\nx|1|1");
    Loaded loaded = Loaded.from(folder);
    assertThat(loaded.edges()).containsExactly("1 isLocatedIn 1", "2 knows 1");
    assertThat(loaded.graph().edgeTargets().toArray()).containsExactly(2, 0);
  }

  @Test
  void columnsNamedForTablesAreEndpoints() {
    write("people.csv", "id,name\n1,Ann");
    write("companies.csv", "company_id,name\n1,Acme");
    write("works_at.csv", "id,person_id,company_id\n5,1,1");
    Loaded loaded = Loaded.from(folder);
    assertThat(loaded.nodes()).containsExactly("companies:1", "people:1");
    assertThat(loaded.edges()).containsExactly("1 works_at 1");
    assertThat(loaded.graph().edgeTargets().toArray()).containsExactly(0);
  }

  @Test
  void oneColumnMayBeDeclaredInOneFileAndNotInAnother() {
    write("a.csv", ":ID,size:int,:LABEL\n1,5,T");
    write("b.csv", ":ID,size,:LABEL\n2,large,T");
    assertThat(Loaded.from(folder).values("T", "size")).containsExactly("5", "large");
  }

  @Test
  void strangersInAFolderAreNotedAndCompanionsAreNot() {
    write("nodes.csv", "id\n1");
    write("README.txt", "Some words");
    write(".hidden/x.csv", "id\n2");
    write("logo.png", "PNG");
    assertThat(Loaded.from(folder).graph().problems())
        .singleElement()
        .asString()
        .contains("logo.png");
    write("doc.xml", "<a/>");
    assertThatThrownBy(() -> Loaded.from(folder))
        .hasMessageContaining("format=xml or format=tables");
    assertThat(Loaded.from(folder, "format=xml").nodes()).containsExactly("a:null");
  }

  private void write(String name, String text) {
    Loaded.write(folder, name, text);
  }
}
