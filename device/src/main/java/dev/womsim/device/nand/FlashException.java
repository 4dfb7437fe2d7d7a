package dev.womsim.device.nand;

/** The chip refused an operation, or its cells do not hold what they should. */
public class FlashException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes one line that names the cause and the place. */
  public FlashException(String message) {
    super(message);
  }

  /** Adds the place to a failure that did not know it. */
  public FlashException(String place, FlashException cause) {
    super(place + ": " + cause.getMessage(), cause);
  }
}
