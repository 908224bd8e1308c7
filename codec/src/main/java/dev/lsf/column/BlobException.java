package dev.lsf.column;

import org.jspecify.annotations.Nullable;

/** Bytes that cannot be read as a compressed column. */
public abstract class BlobException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private BlobException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** The bytes are not those that were written, or never were a compressed column. */
  public static final class Damaged extends BlobException {
    private static final long serialVersionUID = 1;

    Damaged(String problem, @Nullable Throwable cause) {
      super("the compressed column is damaged: " + problem, cause);
    }
  }

  /** The bytes end before the column does. */
  public static final class Truncated extends BlobException {
    private static final long serialVersionUID = 1;

    Truncated(int actual, String expected) {
      super("the compressed column is cut short: it has " + actual + " bytes of " + expected, null);
    }
  }

  /** The bytes are whole, but the {@link ExternalModel} that they need was not the one given. */
  public static final class WrongModel extends BlobException {
    private static final long serialVersionUID = 1;

    WrongModel(String problem, @Nullable Throwable cause) {
      super("the compressed column " + problem, cause);
    }
  }

  /** The bytes are whole, but a later release wrote them. */
  public static final class TooNew extends BlobException {
    private static final long serialVersionUID = 1;

    TooNew(int actual, int newest) {
      super(
          ("the compressed column has format version " + actual + ", and this release reads up to ")
              + (newest + ": upgrade LSF Codec"),
          null);
    }
  }
}
