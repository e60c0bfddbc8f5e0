package io.hgjoin.load.xml.scan;

import io.hgjoin.load.input.Input;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Decides which of the files that a document names may be read. */
public final class Addresses {
  private Addresses() {}

  /**
   * The file at an address, or null unless it lies in the folder of {@code home} or below.
   *
   * @param base the URI of the file that holds the address, or null for {@code home}
   */
  public static @Nullable Input find(String address, @Nullable String base, Input home) {
    try {
      URI from = base == null ? home.location().toUri() : new URI(base);
      URI uri = from.resolve(new URI(address.replace('\\', '/').replace(" ", "%20")));
      boolean isLocal = "file".equalsIgnoreCase(uri.getScheme()) && uri.getAuthority() == null;
      return isLocal ? home.neighbour(Path.of(URI.create(uri.toASCIIString()))) : null;
    } catch (URISyntaxException | IllegalArgumentException e) {
      return null;
    }
  }
}
