/** A Spark application, which SparkIT compiles against Spark alone. */
package job;
