package dev.womsim.device.nand;

import dev.womsim.device.ecc.Ecc;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What every drive on a chip does to the bytes that it programs. The chip's own reads and programs
 * are raw. It is immutable.
 */
public final class Controller {
  /** Nothing. */
  public static final Controller NONE = new Controller(Ecc.NONE, false);

  private final Ecc ecc;
  private final boolean scrambles;

  private Controller(Ecc ecc, boolean scrambles) {
    this.ecc = ecc;
    this.scrambles = scrambles;
  }

  /** Returns the code that covers data, tags and the drive's own records. */
  public Ecc ecc() {
    return ecc;
  }

  /**
   * Tells whether data that no WOM code covers is scrambled, so that it programs half its cells.
   */
  public boolean scrambles() {
    return scrambles;
  }

  /** Returns this with another code. */
  public Controller withEcc(Ecc other) {
    return new Controller(Objects.requireNonNull(other), scrambles);
  }

  /** Returns this with a scrambler, or with none. */
  public Controller withScrambling(boolean wanted) {
    return new Controller(ecc, wanted);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Controller that && ecc.equals(that.ecc) && scrambles == that.scrambles;
  }

  @Override
  public int hashCode() {
    return Objects.hash(ecc, scrambles);
  }

  @Override
  public String toString() {
    return "Controller[ecc=" + ecc + ", scrambles=" + scrambles + "]";
  }
}
