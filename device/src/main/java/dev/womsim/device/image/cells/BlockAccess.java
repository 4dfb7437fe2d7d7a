package dev.womsim.device.image.cells;

import dev.womsim.device.image.file.Checksums;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.ImageLayout.BlockWord;
import dev.womsim.device.image.store.Region;
import dev.womsim.device.image.store.Regions;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gets each block ready before its first use since the chip was opened: checks it for damage, and
 * takes all the room on the disk that an operation will need, so that none can fail halfway.
 */
public final class BlockAccess {
  private static final byte UNSEEN = 0;
  private static final byte READABLE = 1;
  private static final byte WRITABLE = 2;

  private final ImageLayout layout;
  private final Regions regions;
  private final @Nullable Checksums checksums;

  /** Written under the lock. A thread that reads a stale state only takes the lock once more. */
  private final byte[] states;

  private final byte[] planesWithRoom;
  private int pagesWithRoomForRedo;
  private @Nullable Thread unverifiedReader;

  BlockAccess(ImageLayout layout, Regions regions, @Nullable Checksums checksums) {
    this.layout = layout;
    this.regions = regions;
    this.checksums = checksums;
    this.states = new byte[layout.geometry().blocks()];
    this.planesWithRoom = new byte[states.length];
  }

  public void readyToRead(int block) {
    if (states[block] == UNSEEN && !Thread.currentThread().equals(unverifiedReader)) {
      verify(block);
    }
  }

  /** Lets this thread read blocks without checking them. They are checked at their next use. */
  public <T> T unverified(Supplier<T> reads) {
    unverifiedReader = Thread.currentThread();
    try {
      return reads.get();
    } finally {
      unverifiedReader = null;
    }
  }

  public void readyToChange(int block) {
    if (states[block] != WRITABLE) {
      unseal(block);
    }
  }

  /** Gets a block ready to change in its first so many wear planes too. */
  public void readyToChange(int block, int planes) {
    readyToChange(block);
    long at = layout.offsetOfPage(block, 0);
    for (int digit = planesWithRoom[block]; digit < planes; digit++) {
      if (digit < regions.wearDigits(block)) {
        regions.plane(digit).reserve(at, layout.cellBytes());
      } else {
        regions.plane(digit).reserveCleared(at, layout.cellBytes());
      }
      planesWithRoom[block]++;
    }
    reserveRedo(1 + planes);
  }

  private synchronized void verify(int block) {
    if (states[block] == UNSEEN) {
      if (checksums != null) {
        checksums.verifyBlock(block);
      }
      states[block] = READABLE;
    }
  }

  /** What lies past the used pages is void: a killed writer or damage may have left anything. */
  private synchronized void unseal(int block) {
    verify(block);
    if (states[block] == WRITABLE) {
      return;
    }
    Region main = regions.main();
    int used = regions.usedPages(block);
    long cells = layout.offsetOfPage(block, 0);
    long usedBytes = (long) used * layout.pageStride();
    long history = layout.offsetOfHistory(block, 0);
    long unused = layout.offsetOfHistory(block, used);
    main.reserve(layout.offsetOf(block, BlockWord.ERASES), ImageLayout.BLOCK_ENTRY_SIZE);
    main.reserve(layout.offsetOfAge(block), layout.ageBytes());
    main.reserve(cells, usedBytes);
    main.reserveCleared(cells + usedBytes, layout.cellBytes() - usedBytes);
    main.reserve(history, unused - history);
    main.reserveCleared(
        unused, layout.offsetOfHistory(block, layout.geometry().pagesPerBlock()) - unused);
    reserveRedo(1);
    if (checksums != null) {
      checksums.unsealBlock(block);
    }
    states[block] = WRITABLE;
  }

  public synchronized void reserveRedo(int pages) {
    if (checksums != null && pages > pagesWithRoomForRedo) {
      long bytes =
          (long) pages * (layout.pageStride() + layout.historyBytes()) + ImageLayout.REDO_OVERHEAD;
      regions.main().reserveCleared(layout.redoRecord(), Math.min(bytes, layout.redoCapacity()));
      pagesWithRoomForRedo = pages;
    }
  }
}
