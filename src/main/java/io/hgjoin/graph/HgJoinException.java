package io.hgjoin.graph;

/** A failure whose message is fit to show a user: the place, the cause and the way out. */
public class HgJoinException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public HgJoinException(String message) {
    super(message);
  }

  public HgJoinException(String message, Throwable cause) {
    super(message, cause);
  }
}
