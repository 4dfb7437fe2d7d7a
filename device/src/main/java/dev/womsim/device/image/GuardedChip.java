package dev.womsim.device.image;

import dev.womsim.device.fault.Age;
import dev.womsim.device.fault.Injector;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.nand.BlockCells;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.view.ForwardingChip;
import dev.womsim.device.wear.CellWear;
import dev.womsim.device.wear.Wear;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;

/**
 * Lets a chip close only between calls. A call that another thread had begun would otherwise reach
 * into an image that is no longer mapped, and crash the JVM.
 */
class GuardedChip extends ForwardingChip {
  private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock();

  GuardedChip(Chip chip) {
    super(chip);
  }

  @Override
  protected final void enter() {
    lock.readLock().lock();
  }

  @Override
  protected final void leave() {
    lock.readLock().unlock();
  }

  @Override
  public BlockCells cellsOf(int block) {
    BlockCells cells = super.cellsOf(block);
    return new BlockCells() {
      @Override
      public long count() {
        return cells.count();
      }

      @Override
      public boolean isUsed() {
        return get(cells::isUsed);
      }

      @Override
      public boolean isProgrammed(long cell) {
        return get(() -> cells.isProgrammed(cell));
      }

      @Override
      public void program(long cell) {
        run(() -> cells.program(cell));
      }

      @Override
      public void program(long[] some) {
        run(() -> cells.program(some));
      }
    };
  }

  @Override
  public CellWear cellWear() {
    CellWear wear = chip.cellWear();
    return new CellWear() {
      @Override
      public boolean isCounting() {
        return get(wear::isCounting);
      }

      @Override
      public void stop() {
        run(wear::stop);
      }

      @Override
      public void restart() {
        run(wear::restart);
      }

      @Override
      public long countedSince() {
        return get(wear::countedSince);
      }

      @Override
      public Wear summary() {
        return get(wear::summary);
      }

      @Override
      public long[] ofPage(int block, int page) {
        return get(() -> wear.ofPage(block, page));
      }
    };
  }

  @Override
  public Optional<Age> age() {
    return chip.age().map(GuardedAge::new);
  }

  @Override
  public Injector injector() {
    Injector injector = chip.injector();
    return new Injector() {
      @Override
      public void cutPowerAt(long operation, Tear tear) {
        injector.cutPowerAt(operation, tear);
      }

      @Override
      public boolean hasPower() {
        return injector.hasPower();
      }

      @Override
      public void restorePower() {
        injector.restorePower();
      }

      @Override
      public void flip(int block, int page, int bit) {
        run(() -> injector.flip(block, page, bit));
      }
    };
  }

  @Override
  public void sync() {
    // It may begin the journal, which no other thread's call must straddle.
    Lock held = lock.getReadHoldCount() > 0 ? lock.readLock() : lock.writeLock();
    held.lock();
    try {
      chip.sync();
    } finally {
      held.unlock();
    }
  }

  @Override
  public void close() {
    if (lock.getReadHoldCount() > 0) {
      throw new IllegalStateException("the chip cannot be closed within one of its own calls");
    }
    lock.writeLock().lock();
    try {
      chip.close();
    } finally {
      lock.writeLock().unlock();
    }
  }

  private final class GuardedAge implements Age {
    private final Age age;

    GuardedAge(Age age) {
      this.age = age;
    }

    @Override
    public double days() {
      return get(age::days);
    }

    @Override
    public long cycles() {
      return get(age::cycles);
    }

    @Override
    public void add(double days, long cycles) {
      run(() -> age.add(days, cycles));
    }

    @Override
    public double errorRate(int block) {
      return get(() -> age.errorRate(block));
    }

    @Override
    public long reprogrammedCycles() {
      return get(age::reprogrammedCycles);
    }

    @Override
    public double[] wearAlongPage() {
      return get(age::wearAlongPage);
    }

    @Override
    public void undisturbed(Runnable reads) {
      age.undisturbed(reads);
    }
  }

  private void run(Runnable call) {
    enter();
    try {
      call.run();
    } finally {
      leave();
    }
  }

  private <T> T get(Supplier<T> call) {
    enter();
    try {
      return call.get();
    } finally {
      leave();
    }
  }
}
