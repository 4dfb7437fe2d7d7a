package dev.womsim.device.ftl.guard;

import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Lets several drives be open on one chip, until one of them changes it. */
public final class Ownership {
  /** The changes that drives have made to each chip. */
  private static final Map<Chip, AtomicLong> CHANGES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final AtomicLong changes;
  private long seen;

  public Ownership(Chip chip) {
    this.changes = CHANGES.computeIfAbsent(chip.unwrapped(), first -> new AtomicLong());
    this.seen = changes.get();
  }

  public static FlashException outdated() {
    return new FlashException(
        "another drive has changed the chip since this one was opened: open it anew");
  }

  public boolean isCurrent() {
    return changes.getPlain() == seen;
  }

  public void require() {
    if (!isCurrent()) {
      throw outdated();
    }
  }

  /** Makes all other drives on the chip outdated. */
  public void noteChange() {
    seen = changes.getPlain() + 1;
    changes.setPlain(seen);
  }
}
