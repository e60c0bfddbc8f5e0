package io.hgjoin.load.reader;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.sink.ProblemLog;

/** The libraries that only some formats need, and that an embedder may have left out. */
public enum Library {
  TOML("org.tomlj:tomlj", "org.tomlj.Toml"),
  XLSX("org.dhatim:fastexcel-reader", "org.dhatim.fastexcel.reader.ReadableWorkbook"),
  PARQUET("blue.strategic.parquet:parquet-floor", "org.apache.parquet.io.InputFile"),
  TURTLE("org.eclipse.rdf4j:rdf4j-rio-turtle", "org.eclipse.rdf4j.rio.turtle.TurtleParser"),
  RDF_XML("org.eclipse.rdf4j:rdf4j-rio-rdfxml", "org.eclipse.rdf4j.rio.rdfxml.RDFXMLParser");

  private final String artifact;
  private final String someClass;

  Library(String artifact, String someClass) {
    this.artifact = artifact;
    this.someClass = someClass;
  }

  /** Refuses the file unless the library is there. */
  public void require(Input file) {
    try {
      Class.forName(someClass, false, Library.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw ProblemLog.failure(
          file.name(),
          0,
          "this format needs "
              + artifact
              + ". Add it to the class path, or use the all-in-one jar.");
    }
  }
}
