package dev.womsim.device.ftl;

import dev.womsim.device.nand.FlashException;

/**
 * A codec's word that a slot holds no whole page. It has no stack trace, since recovery may try
 * thousands of readings of one slot.
 */
public final class DamagedSlotException extends FlashException {
  private static final long serialVersionUID = 1;

  /** Takes the cause, without the place. */
  public DamagedSlotException(String cause) {
    super(cause);
  }

  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}
