package dev.womsim.device.nand;

/** The chip has no power. The operation that met the cut may be torn; later ones do nothing. */
public final class PowerCutException extends FlashException {
  private static final long serialVersionUID = 1;

  /** Takes one line that says what the cut met. */
  public PowerCutException(String message) {
    super(message);
  }
}
