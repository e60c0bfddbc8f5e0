package io.hgjoin.bench.data;

import java.nio.file.Path;

/**
 * An auction document, as a plain XML file.
 *
 * @param isXmark whether XMark's generator wrote it, rather than {@link AuctionWriter}
 */
public record Document(Path file, double factor, boolean isXmark) {
  @Override
  public String toString() {
    return (isXmark ? "XMark " : "generated auctions ") + factor;
  }
}
