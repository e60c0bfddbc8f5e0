package io.hgjoin.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.handler.HandlerWrapper;

/**
 * Admits only the explorer's own page, and passes on the part of the path after the token.
 *
 * <p>Other users of the machine, and any page in the browser, can reach a loopback port. The token
 * keeps them out. It stands in the path, since a cookie would be sent to every other port too.
 */
final class Gate extends HandlerWrapper {
  private static final int SECRET_BYTES = 16;
  private static final int HTTP_PORT = 80;
  private static final List<String> OWN_NAMES = List.of("127.0.0.1", "localhost");
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
              + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
              + " require-trusted-types-for 'script'",
          "Cross-Origin-Opener-Policy",
          "same-origin",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Referrer-Policy",
          "same-origin",
          "X-Content-Type-Options",
          "nosniff",
          "Cache-Control",
          "no-store");

  private final String home = secretPath();
  private final String ticket = secretPath();
  private final AtomicBoolean isTicketUsed = new AtomicBoolean();

  /** The page's path, which is the token between slashes. */
  String home() {
    return home;
  }

  /** A path that leads home once. */
  String ticket() {
    return ticket;
  }

  @Override
  public void handle(
      String path, Request base, HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    base.setHandled(true);
    HEADERS.forEach(response::setHeader);
    String host = String.valueOf(request.getHeader("Host")).toLowerCase(Locale.ROOT);
    String origin = request.getHeader("Origin");
    if (!isOwn(host, request.getLocalPort())
        || (origin != null && !origin.equals("http://" + host))) {
      refuse(response, HttpServletResponse.SC_FORBIDDEN, "The explorer serves only its own page.");
    } else if (startsWith(path, home)) {
      super.handle(path.substring(home.length()), base, request, response);
    } else if (startsWith(path + "/", home)
        || (startsWith(path, ticket) && !isTicketUsed.getAndSet(true))) {
      response.sendRedirect(home);
    } else {
      refuse(
          response,
          HttpServletResponse.SC_FORBIDDEN,
          "This address lacks the explorer's token. Open the URL that 'hgjoin explore' printed.");
    }
  }

  static void refuse(HttpServletResponse response, int status, String reason) throws IOException {
    response.setStatus(status);
    response.setContentType("text/plain;charset=utf-8");
    response.getOutputStream().write((reason + "\n").getBytes(UTF_8));
  }

  /** A foreign name that resolves to this machine would make its pages our own origin. */
  private static boolean isOwn(String host, int port) {
    return OWN_NAMES.stream()
        .anyMatch(
            name -> host.equals(name + ":" + port) || (port == HTTP_PORT && host.equals(name)));
  }

  /** Takes as long however much of the secret was guessed. */
  private static boolean startsWith(String path, String secret) {
    String start = path.substring(0, Math.min(path.length(), secret.length()));
    return MessageDigest.isEqual(secret.getBytes(UTF_8), start.getBytes(UTF_8));
  }

  private static String secretPath() {
    byte[] secret = new byte[SECRET_BYTES];
    new SecureRandom().nextBytes(secret);
    return "/" + HexFormat.of().formatHex(secret) + "/";
  }
}
