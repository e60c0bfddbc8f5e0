package io.hgjoin.bench.company;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/**
 * Two generated graphs, as CSV files with their definitions. At scale 1, {@code staff} is a forest
 * of 500,000 employees, and {@code registry} has 200,000 packages with a million dependencies.
 */
record Company(Path folder) {
  static final List<String> GRAPHS = List.of("registry", "staff");

  private static final List<String> ECOSYSTEMS = List.of("npm", "pypi", "maven", "cargo", "go");
  private static final List<String> LICENCES =
      List.of("MIT", "Apache-2.0", "BSD-3", "ISC", "LGPL-3.0", "GPL-3.0", "");
  private static final int[] LICENCE_PERCENT = {50, 25, 10, 8, 3, 2, 2};
  private static final double LIBRARIES = 0.995;

  private static final String STAFF =
      """
      {"nodes": [{"file": "employee.csv", "name": "employee",
                  "references": [{"column": "manager_id", "reversed": true}]}]}
      """;
  private static final String REGISTRY =
      """
      {"nodes": [{"file": "package.csv", "name": "package"}],
       "edges": [{"file": "dependency.csv", "name": "dependency",
                  "source": "package_id", "target": "needs_id", "type": "kind"}]}
      """;

  /** The company of a scale and a seed, in a folder of its own that is written on first use. */
  static Company under(Path parent, double scale, long seed) throws IOException {
    Company company = new Company(parent.resolve("scale-" + scale + "-seed-" + seed));
    if (!Files.exists(company.definition("registry"))) {
      Files.createDirectories(company.folder);
      Random random = new Random(seed);
      company.writeEmployees((int) (500_000 * scale), random);
      company.writePackages((int) (200_000 * scale), random);
      company.writeDependencies((int) (200_000 * scale), random);
      Files.writeString(company.definition("staff"), STAFF);
      Files.writeString(company.definition("registry"), REGISTRY);
    }
    return company;
  }

  Path definition(String graph) {
    return folder.resolve(graph + ".graph.json");
  }

  /** One tree, and a few people whose manager has left. Most work in their manager's department. */
  private void writeEmployees(int count, Random random) throws IOException {
    try (Writer out = open("employee.csv", "id,name,dept,salary,active,manager_id")) {
      int[] departments = new int[count];
      for (int i = 0; i < count; i++) {
        int boss = i / 10 + random.nextInt(i / 5 + 1 - i / 10);
        boolean isMoved = i < 200 || random.nextDouble() < 0.02;
        departments[i] = isMoved ? random.nextInt(40) : departments[boss];
        String manager = i == 0 ? "" : String.valueOf(i % 997 == 996 ? count + 7 : boss + 1);
        int salary = 30_000 + random.nextInt(170_000);
        int active = random.nextDouble() < 0.97 ? 1 : 0;
        row(out, i + 1, "emp-" + (i + 1), "dept-" + departments[i], salary, active, manager);
      }
    }
  }

  private void writePackages(int count, Random random) throws IOException {
    try (Writer out = open("package.csv", "id,name,kind,ecosystem,licence,bytes,vulnerable")) {
      for (int i = 1; i <= count; i++) {
        String kind = i > count * LIBRARIES ? "app" : "lib";
        String ecosystem = ECOSYSTEMS.get(random.nextInt(ECOSYSTEMS.size()));
        int bytes = (int) Math.exp(4 + 1.5 * random.nextGaussian()) + 1;
        int vulnerable = random.nextDouble() < 0.005 ? 1 : 0;
        row(out, i, kind + "-" + i, kind, ecosystem, licence(random), bytes, vulnerable);
      }
    }
  }

  private static String licence(Random random) {
    int licence = 0;
    for (int left = random.nextInt(100); left >= LICENCE_PERCENT[licence]; licence++) {
      left -= LICENCE_PERCENT[licence];
    }
    return LICENCES.get(licence);
  }

  /**
   * Popular packages attract more users. Some rows repeat, close a cycle, lack an end, or pass
   * through a deleted package.
   */
  private void writeDependencies(int count, Random random) throws IOException {
    try (Writer out = open("dependency.csv", "package_id,needs_id,kind,quantity")) {
      IntArrayList urn = IntArrayList.of(1);
      for (int i = 2; i <= count; i++) {
        int earlier = urn.size();
        for (int left = random.nextInt(11); left > 0; left--) {
          int target = urn.getInt(random.nextInt(earlier));
          urn.add(target);
          row(out, i, target, random.nextInt(4) > 0 ? "runtime" : "dev", 1 + random.nextInt(3));
        }
        if (i % 400 == 0) {
          row(out, i, i - 1, "runtime", 1);
          row(out, i - 1, i - 2, "runtime", 1);
          row(out, i - 2, i, "dev", 1);
        }
        if (i % 450 == 0) {
          row(out, i, count + i, "runtime", 1);
          row(out, count + i, i - 3, "runtime", 1);
          row(out, i, "", "dev", 1);
        }
        if (i <= count * LIBRARIES) {
          urn.add(i);
          urn.add(i);
        }
      }
    }
  }

  private Writer open(String name, String header) throws IOException {
    Writer out = Files.newBufferedWriter(folder.resolve(name));
    out.write(header + "\n");
    return out;
  }

  private static void row(Writer out, Object... cells) throws IOException {
    StringJoiner line = new StringJoiner(",", "", "\n");
    for (Object cell : cells) {
      line.add(cell.toString());
    }
    out.write(line.toString());
  }
}
