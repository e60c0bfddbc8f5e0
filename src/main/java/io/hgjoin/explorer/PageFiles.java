package io.hgjoin.explorer;

import io.hgjoin.graph.HgJoinException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.servlet.http.HttpServletResponse;

/** The page's own files and, under {@code lib/}, those of its libraries' WebJars. */
final class PageFiles {
  /** No part is {@code ..}, so a path cannot leave its folder. */
  private static final Pattern PATH =
      Pattern.compile(
          "(?:lib/(dagre|codemirror)/)?((?:[a-z-]+/){0,2}[a-z.-]+\\.(html|css|js|svg))");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  private final Map<String, String> libraries =
      Map.of("dagre", folderOf("dagre"), "codemirror", folderOf("codemirror"));

  void serve(String path, HttpServletResponse response) throws IOException {
    Matcher parts = PATH.matcher(path.isEmpty() ? "index.html" : path);
    try (InputStream in =
        parts.matches() ? PageFiles.class.getResourceAsStream(resource(parts)) : null) {
      if (in == null) {
        Gate.refuse(response, HttpServletResponse.SC_NOT_FOUND, "The explorer has no such file.");
        return;
      }
      response.setContentType(TYPES.get(parts.group(3)) + ";charset=utf-8");
      in.transferTo(response.getOutputStream());
    }
  }

  private String resource(Matcher parts) {
    return (parts.group(1) == null ? "page/" : libraries.get(parts.group(1))) + parts.group(2);
  }

  private static String folderOf(String library) {
    String about = "/META-INF/maven/org.webjars.npm/" + library + "/pom.properties";
    try (InputStream in = PageFiles.class.getResourceAsStream(about)) {
      if (in == null) {
        throw new HgJoinException(
            "The explorer needs org.webjars.npm:" + library + " on the class path.");
      }
      Properties pom = new Properties();
      pom.load(in);
      return "/META-INF/resources/webjars/" + library + "/" + pom.getProperty("version") + "/";
    } catch (IOException e) {
      throw new HgJoinException(about + ": cannot be read (" + e.getMessage() + ").", e);
    }
  }
}
