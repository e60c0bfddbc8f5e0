package io.hgjoin.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Two of the workload's queries, and a small document with the tags that they ask for. */
final class Auction {
  /** A query to be partitioned by {@code column}, which holds nodes of {@code tag}. */
  record Query(String name, String sql, String column, String tag) {}

  static final List<Query> QUERIES =
      List.of(
          new Query(
              "person-category",
              "SELECT p.node AS p, c.node AS c FROM person p, category c"
                  + " WHERE p.node REACHES c.node",
              "p",
              "person"),
          new Query(
              "item-dag",
              "SELECT i.node AS i, l.node AS l, c.node AS c, d.node AS d, k.node AS k"
                  + " FROM item i, listitem l, category c, description d, keyword k"
                  + " WHERE i.node REACHES l.node AND i.node REACHES c.node"
                  + " AND d.node REACHES l.node AND d.node REACHES k.node"
                  + " AND i.node REACHES k.node",
              "i",
              "item"));

  private static final int CATEGORIES = 20;
  private static final int ITEMS = 400;
  private static final int PEOPLE = 400;

  private Auction() {}

  static Path write(Path folder) throws IOException {
    Random random = new Random(1);
    StringBuilder xml = new StringBuilder("<site>");
    for (int i = 0; i < ITEMS; i++) {
      xml.append("<item id='item" + i + "'>").append(description(random));
      for (int left = 1 + random.nextInt(3); left > 0; left--) {
        xml.append("<incategory category='category" + random.nextInt(CATEGORIES) + "'/>");
      }
      xml.append("</item>");
    }
    for (int i = 0; i < CATEGORIES; i++) {
      xml.append("<category id='category" + i + "'>" + description(random) + "</category>");
    }
    for (int i = 0; i < PEOPLE; i++) {
      xml.append(
          "<person id='person%s'><name>P</name><watch item='item%s' person='person%s'/></person>"
              .formatted(i, random.nextInt(ITEMS), random.nextInt(PEOPLE)));
    }
    return Files.writeString(folder.resolve("auction.xml"), xml.append("</site>"));
  }

  private static String description(Random random) {
    String entry = "<listitem>" + "<keyword/>".repeat(random.nextInt(3)) + "</listitem>";
    return "<description>" + entry.repeat(random.nextInt(4)) + "</description>";
  }
}
