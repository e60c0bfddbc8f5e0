package io.hgjoin.server;

import io.hgjoin.graph.HgJoinException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.security.UserStore;
import org.jspecify.annotations.Nullable;

/**
 * Where a server listens, and who may use it. Making one opens no socket.
 *
 * @param host as the user wrote it, which is what a certificate names
 * @param port 0 for any free one
 */
public record Access(
    String host,
    InetAddress address,
    int port,
    @Nullable UserStore users,
    @Nullable SSLContext tls) {

  /** Plain HTTP, for anyone who can reach the address. */
  public static Access at(String host, int port) {
    try {
      return new Access(host, InetAddress.getByName(host), port, null, null);
    } catch (UnknownHostException e) {
      throw new HgJoinException("The host '" + host + "' is unknown.", e);
    }
  }

  /** Only for those that a file lists, in lines of {@code name:password}. */
  public Access withUsers(Path file) {
    return new Access(host, address, port, Secrets.users(file), tls);
  }

  /** Only over TLS, with a keystore's key. */
  public Access withTls(Path keystore, Path passwordFile) {
    return new Access(host, address, port, users, Secrets.tls(keystore, passwordFile));
  }

  /** Whether other machines could query without a password. */
  public boolean isOpenToOthers() {
    return users == null && !address.isLoopbackAddress();
  }

  /** Whether passwords would cross a network unencrypted. */
  public boolean exposesPasswords() {
    return users != null && tls == null && !address.isLoopbackAddress();
  }

  String jdbcUrl(int boundPort) {
    return "jdbc:avatica:remote:url=%s://%s:%s;serialization=protobuf%s"
        .formatted(
            tls == null ? "http" : "https",
            host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host,
            boundPort,
            users == null ? "" : ";authentication=BASIC");
  }
}
