package dev.lsf.io;

/** Stored bytes that no writer would have produced. */
public final class MalformedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public MalformedException(String problem) {
    super(problem);
  }

  public MalformedException(String problem, Throwable cause) {
    super(problem, cause);
  }

  /** Throws unless {@code condition} holds. */
  public static void check(boolean condition, String problem) {
    if (!condition) {
      throw new MalformedException(problem);
    }
  }
}
