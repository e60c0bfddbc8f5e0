package io.hgjoin.cli.terminal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The user's web browser. */
public final class Browser {
  private Browser() {}

  /** Opens a URL where there is a browser, and does not wait for it. */
  public static void open(String url, Streams streams) {
    List<String> command = new ArrayList<>(opener(System.getenv(), System.getProperty("os.name")));
    if (command.isEmpty()) {
      return;
    }
    command.add(url);
    try {
      new ProcessBuilder(command)
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start()
          .getOutputStream()
          .close();
    } catch (IOException e) {
      streams.report("warning", command.get(0) + " did not start. Open the URL in a browser.");
    }
  }

  /** The command that opens a URL, or none on a machine with no desktop. */
  private static List<String> opener(Map<String, String> environment, String system) {
    String chosen = environment.getOrDefault("BROWSER", "");
    if (!chosen.isBlank()) {
      return List.of(chosen);
    }
    if (system.startsWith("Mac")) {
      return List.of("open");
    }
    if (system.startsWith("Windows")) {
      return List.of("rundll32", "url.dll,FileProtocolHandler");
    }
    boolean hasDesktop =
        environment.containsKey("DISPLAY") || environment.containsKey("WAYLAND_DISPLAY");
    return hasDesktop ? List.of("xdg-open") : List.of();
  }
}
