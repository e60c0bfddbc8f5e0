package io.hgjoin.server;

import io.hgjoin.graph.HgJoinException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import java.util.Collections;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.security.UserStore;
import org.eclipse.jetty.util.security.Password;

/** Reads passwords and keys. They come from files alone, and no error quotes what a file holds. */
final class Secrets {
  static final String ROLE = "user";

  private Secrets() {}

  /** Reads lines of {@code name:password}, between which may stand blank lines and comments. */
  static UserStore users(Path file) {
    UserStore users = new UserStore();
    List<String> lines = lines(file);
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String place = file + ":" + (i + 1);
      String[] parts = line.split("\\s*:\\s*", 2);
      if (parts.length < 2 || parts[0].isEmpty() || parts[1].isEmpty()) {
        throw new HgJoinException(place + ": the line is not name:password.");
      }
      if (users.getUserIdentity(parts[0]) != null) {
        throw new HgJoinException(place + ": an earlier line has the same name. Keep one.");
      }
      users.addUser(parts[0], new Password(parts[1]), new String[] {ROLE});
    }
    if (users.getKnownUserIdentities().isEmpty()) {
      throw new HgJoinException(file + ": it lists no user. Add a line of name:password.");
    }
    return users;
  }

  /** Opens a PKCS #12 or JKS keystore with the password on another file's first line. */
  static SSLContext tls(Path keystore, Path passwordFile) {
    char[] password = lines(passwordFile).stream().findFirst().orElse("").toCharArray();
    try (InputStream in = Files.newInputStream(readable(keystore))) {
      KeyStore keys = KeyStore.getInstance("PKCS12");
      keys.load(in, password);
      if (!hasKey(keys)) {
        throw new HgJoinException(keystore + ": it holds no private key, which a server needs.");
      }
      KeyManagerFactory managers =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      managers.init(keys, password);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(managers.getKeyManagers(), null, null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      boolean wrongPassword =
          e instanceof UnrecoverableKeyException
              || e.getCause() instanceof UnrecoverableKeyException;
      throw new HgJoinException(
          wrongPassword
              ? keystore + ": the password in " + passwordFile + " does not open it."
              : keystore + ": not a PKCS #12 or JKS keystore.",
          e);
    }
  }

  private static boolean hasKey(KeyStore keys) throws GeneralSecurityException {
    for (String alias : Collections.list(keys.aliases())) {
      if (keys.isKeyEntry(alias)) {
        return true;
      }
    }
    return false;
  }

  private static List<String> lines(Path file) {
    try {
      return Files.readString(readable(file)).replaceFirst("^\\uFEFF", "").lines().toList();
    } catch (CharacterCodingException e) {
      throw new HgJoinException(file + ": not UTF-8 text. Save it as that.", e);
    } catch (IOException e) {
      throw new HgJoinException(file + ": it cannot be read (" + e.getMessage() + ").", e);
    }
  }

  private static Path readable(Path file) {
    if (!Files.isReadable(file)) {
      throw new HgJoinException(file + ": no such file, or no permission to read it.");
    }
    return file;
  }
}
