package io.hgjoin.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ticker;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.net.InetAddress;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.security.ServerAuthException;
import org.eclipse.jetty.security.authentication.BasicAuthenticator;
import org.eclipse.jetty.server.Authentication;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/**
 * HTTP Basic authentication that limits guessing. An address has five tries; a wrong login takes
 * one, and one comes back every 12 seconds. With none left, even a right login is refused, since
 * the answer would otherwise still tell a guesser which it is. Thread-safe.
 */
final class ThrottledLogins extends BasicAuthenticator {
  private static final int TRIES = 5;
  private static final long NANOS_PER_TRY = TimeUnit.SECONDS.toNanos(12);
  private static final int MOST_ADDRESSES = 100_000;

  /** An IPv6 host can take any address that starts with the same eight bytes. */
  private static final int NETWORK_BYTES = 8;

  private final Ticker clock;
  private final LoadingCache<String, Tries> byAddress;

  /** Guarded by itself, so that logins that come at once cannot share a try. */
  private static final class Tries {
    long allBackAt;

    /** A pool with an old password sends it again and again, which guesses nothing. */
    @Nullable HashCode lastWrong;

    Tries(long now) {
      allBackAt = now;
    }
  }

  ThrottledLogins(Ticker clock) {
    this.clock = clock;
    setCharset(UTF_8);
    byAddress =
        CacheBuilder.newBuilder()
            .maximumSize(MOST_ADDRESSES)
            .build(CacheLoader.from(address -> new Tries(clock.read())));
  }

  @Override
  public Authentication validateRequest(
      ServletRequest request, ServletResponse response, boolean mandatory)
      throws ServerAuthException {
    Request http = Request.getBaseRequest(request);
    String login = http.getHeader("Authorization");
    if (login == null) {
      return super.validateRequest(request, response, mandatory);
    }
    Tries tries = byAddress.getUnchecked(network(http.getRemoteInetSocketAddress().getAddress()));
    synchronized (tries) {
      long now = clock.read();
      long owed = Math.max(0, tries.allBackAt - now);
      long wait = owed - (TRIES - 1) * NANOS_PER_TRY;
      if (wait > 0) {
        return refuse((HttpServletResponse) response, wait);
      }
      Authentication result = super.validateRequest(request, response, mandatory);
      if (!(result instanceof Authentication.User)) {
        HashCode wrong = Hashing.sha256().hashString(login, UTF_8);
        if (!wrong.equals(tries.lastWrong)) {
          tries.allBackAt = now + owed + NANOS_PER_TRY;
          tries.lastWrong = wrong;
        }
      }
      return result;
    }
  }

  private static String network(InetAddress address) {
    byte[] bytes = address.getAddress();
    return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, NETWORK_BYTES));
  }

  private static Authentication refuse(HttpServletResponse response, long nanos)
      throws ServerAuthException {
    try {
      response.setHeader("Retry-After", String.valueOf(TimeUnit.NANOSECONDS.toSeconds(nanos) + 1));
      response.sendError(HttpStatus.TOO_MANY_REQUESTS_429, "Too many failed logins");
      return Authentication.SEND_FAILURE;
    } catch (IOException e) {
      throw new ServerAuthException(e);
    }
  }
}
