package job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The Spark application that SparkIT submits. It does what docs/spark.md describes. */
public final class SparkJob {
  private final SparkSession spark = SparkSession.builder().getOrCreate();
  private final List<String> report = new ArrayList<>();
  private final Path index;

  private SparkJob(Path index) {
    this.index = index;
  }

  /** Takes a saved index, the report's file, and each query's name, SQL, column and table. */
  public static void main(String[] args) throws Exception {
    SparkJob job = new SparkJob(Path.of(args[0]));
    Set<String> executors = ConcurrentHashMap.newKeySet();
    job.spark
        .sparkContext()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onTaskEnd(SparkListenerTaskEnd task) {
                executors.add(task.taskInfo().executorId());
              }
            });
    for (int i = 2; i < args.length; i += 4) {
      job.partition(args[i], args[i + 1], args[i + 2], args[i + 3]);
    }
    job.joinExportedLists();
    job.readText();
    job.spark.stop();
    job.report.add("executors " + executors.size());
    Files.write(Path.of(args[1]), job.report);
  }

  private DataFrameReader table(String name) {
    return spark
        .read()
        .format("jdbc")
        .option("driver", "io.hgjoin.jdbc.HgJoinDriver")
        .option("url", "jdbc:hgjoin:" + index + ";threads=1")
        .option("dbtable", name);
  }

  private void partition(String name, String sql, String column, String tag) {
    Row bounds =
        table("(SELECT MIN(node) AS lo, MAX(node) AS hi FROM " + tag + ") t").load().head();
    Dataset<Row> matches =
        table("(" + sql + ") t")
            .option("partitionColumn", column)
            .option("lowerBound", bounds.getInt(0))
            .option("upperBound", bounds.getInt(1))
            .option("numPartitions", 8)
            .load();
    report.add(name + " " + answer(matches));
    report.add(name + " count " + matches.count() + " in " + matches.rdd().getNumPartitions());
  }

  private void joinExportedLists() {
    for (String list : List.of("person_alist", "category_dlist")) {
      String folder = index.resolveSibling(list).toString();
      table("hgjoin." + list).load().write().parquet(folder);
      spark.read().parquet(folder).createOrReplaceTempView(list);
    }
    String rangeJoin =
        """
        SELECT /*+ BROADCAST(d) */ a.node AS p, d.node AS c
        FROM person_alist a JOIN category_dlist d ON d.post BETWEEN a.lo AND a.hi
        """;
    report.add("range-join " + answer(spark.sql(rangeJoin)));
  }

  /** Spark pushes this filter down, and Calcite compiles it with a Janino that is not Spark's. */
  private void readText() {
    Row person = table("person").load().where("id LIKE '%son7'").select("id", "name").head();
    report.add("text " + person.getString(0));
  }

  /** The number of rows and the sum of all cells. */
  private static String answer(Dataset<Row> rows) {
    String cells = String.join(" + ", rows.columns());
    return rows.selectExpr("COUNT(*)", "SUM(" + cells + ")").head().mkString(" ");
  }
}
