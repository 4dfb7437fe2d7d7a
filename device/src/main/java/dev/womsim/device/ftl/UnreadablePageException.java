package dev.womsim.device.ftl;

import dev.womsim.device.nand.FlashException;

/**
 * A logical page is damaged. It stays so, wherever it moves, until it is wholly written or trimmed.
 */
public final class UnreadablePageException extends FlashException {
  private static final long serialVersionUID = 1;

  private final int logicalPage;

  UnreadablePageException(int logicalPage, String place, FlashException cause) {
    super("logical page " + logicalPage + " at " + place, cause);
    this.logicalPage = logicalPage;
  }

  /** Returns the page. */
  public int logicalPage() {
    return logicalPage;
  }
}
