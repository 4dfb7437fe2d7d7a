package dev.womsim.registers.ring;

import dev.womsim.device.nand.Chip;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Lets the openings of one object take turns. Each keeps private state, which is right only until
 * another changes the cells. So one holds the turn, and the others must read the cells anew.
 */
public final class Turn {
  /** An opening, which stops using the cells when it is told to. */
  public interface Holder {
    /** Returns once no operation is under way, and none can begin. */
    void close();
  }

  // Holders refer to their chip, so they are held weakly, or no chip would ever be collected.
  private static final Map<Chip, Map<Integer, Turn>> TURNS = new WeakHashMap<>();

  private final ReentrantLock lock = new ReentrantLock();
  private WeakReference<Holder> holder = new WeakReference<>(null);

  private Turn() {}

  /** Returns that of the object which begins at a block, through whichever view of the chip. */
  public static Turn of(Chip chip, int firstBlock) {
    synchronized (TURNS) {
      return TURNS
          .computeIfAbsent(chip.unwrapped(), first -> new HashMap<>())
          .computeIfAbsent(firstBlock, first -> new Turn());
    }
  }

  /** Returns the lock under which the object is opened and renewed. */
  public ReentrantLock lock() {
    return lock;
  }

  /** Closes the holder, and then makes the next one. */
  public <T extends Holder> T take(Supplier<T> opening) {
    lock.lock();
    try {
      Holder old = holder.get();
      if (old != null) {
        old.close();
      }
      T next = opening.get();
      holder = new WeakReference<>(next);
      return next;
    } finally {
      lock.unlock();
    }
  }
}
