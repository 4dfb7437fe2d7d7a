package dev.womsim.device.image.chip;

import dev.womsim.device.fault.Tear;
import dev.womsim.device.nand.PowerCutException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A chip's power, and the count of operations to its next cut. Many threads may use it. */
final class Power {
  private final AtomicLong operationsToCut = new AtomicLong();
  private volatile @Nullable Tear coming;
  private volatile boolean off;

  void cutAt(long operation, Tear tear) {
    if (operation < 1) {
      throw new IllegalArgumentException(
          "a power cut at operation " + operation + " is impossible: the next one is 1");
    }
    operationsToCut.set(operation);
    coming = tear;
  }

  boolean isOn() {
    return !off;
  }

  void restore() {
    coming = null;
    off = false;
  }

  void require() {
    if (off) {
      throw new PowerCutException("the chip has no power: restore it, or open the image anew");
    }
  }

  boolean isCutComing() {
    return coming != null;
  }

  /** Begins a program or an erase. If the power fails in it, returns how it is torn. */
  @Nullable Tear beginOperation() {
    Tear tear = coming;
    if (tear == null || operationsToCut.decrementAndGet() != 0) {
      return null;
    }
    off = true;
    return tear;
  }

  static PowerCutException cutIn(String operation, int block) {
    return new PowerCutException("the power was cut in the " + operation + " of block " + block);
  }
}
