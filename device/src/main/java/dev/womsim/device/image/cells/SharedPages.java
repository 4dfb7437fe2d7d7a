package dev.womsim.device.image.cells;

import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.Regions;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Pages of a chip on the heap that lie outside its region, so that a copy-back can share their data
 * area and need not copy it. The region has zeros in their place. A page goes back there before
 * anything but an erase changes it.
 */
public final class SharedPages {
  /** In place of a frame. */
  public static final int NONE = -1;

  private final ImageLayout layout;
  private final Regions regions;
  private final int pagesPerBlock;
  private final int pageSize;
  private final int spareSize;
  private final Frames frames;

  // For each block, once it has had such a page: each page's frame, and its spare bytes.
  private int[][] frameOfPage = {};
  private byte[][] spares = {};

  /** The blocks whose single cells may be set, by any thread. */
  private final BitSet barred = new BitSet();

  SharedPages(ImageLayout layout, Regions regions) {
    this.layout = layout;
    this.regions = regions;
    this.pagesPerBlock = layout.geometry().pagesPerBlock();
    this.pageSize = layout.geometry().pageSize();
    this.spareSize = layout.pageStride() - pageSize;
    this.frames = new Frames(pageSize);
  }

  /** From now on, it takes pages. */
  public void begin() {
    if (frameOfPage.length == 0) {
      frameOfPage = new int[layout.geometry().blocks()][0];
      spares = new byte[frameOfPage.length][0];
    }
  }

  public Frames frames() {
    return frames;
  }

  public boolean takes(int block) {
    return frameOfPage.length > 0 && !barred.get(block);
  }

  public int frameOf(int block, int page) {
    return frameOfPage.length == 0 || frameOfPage[block].length == 0
        ? NONE
        : frameOfPage[block][page];
  }

  /** Returns the cells that are programmed in the data area of one of these pages. */
  public int programmedCellsOf(int block, int page) {
    return frames.programmedCellsOf(frameOf(block, page));
  }

  /** Takes an erased page's data area and spare bytes, in flash polarity. */
  public void add(
      int block, int page, byte[] data, int offset, int cells, byte[] spare, int spareLength) {
    put(block, page, frames.add(data, offset, cells), spare, spareLength);
  }

  /** Does so with the data area of another of these pages. */
  public void addCopy(
      int fromBlock, int fromPage, int block, int page, byte[] spare, int spareLength) {
    int frame = frameOf(fromBlock, fromPage);
    frames.share(frame);
    put(block, page, frame, spare, spareLength);
  }

  /** Copies cells of one of these pages, in the papers' polarity. */
  public void load(int block, int page, int column, byte[] into, int offset, int length) {
    int data = Math.max(0, Math.min(length, pageSize - column));
    if (data > 0) {
      System.arraycopy(frames.bytesOf(frameOf(block, page)), column, into, offset, data);
    }
    if (length > data) {
      int at = page * spareSize + column + data - pageSize;
      System.arraycopy(spares[block], at, into, offset + data, length - data);
    }
  }

  /** Forgets one of these pages, and returns its frame, which the caller must release. */
  public int remove(int block, int page) {
    int frame = frameOfPage[block][page];
    frameOfPage[block][page] = NONE;
    return frame;
  }

  /** Moves a page into the region, if it is one of these. */
  public void unshare(int block, int page) {
    if (frameOf(block, page) != NONE) {
      long at = layout.offsetOfPage(block, page);
      int frame = remove(block, page);
      regions.main().write(at, frames.bytesOf(frame), 0, pageSize);
      regions.main().write(at + pageSize, spares[block], page * spareSize, spareSize);
      frames.release(frame);
    }
  }

  /** Does so for all pages of a block, now and in future. */
  public synchronized void bar(int block) {
    barred.set(block);
    for (int page = 0; page < pagesPerBlock; page++) {
      unshare(block, page);
    }
  }

  private void put(int block, int page, int frame, byte[] spare, int spareLength) {
    if (frameOfPage[block].length == 0) {
      frameOfPage[block] = new int[pagesPerBlock];
      spares[block] = new byte[pagesPerBlock * spareSize];
      Arrays.fill(frameOfPage[block], NONE);
    }
    frameOfPage[block][page] = frame;
    int at = page * spareSize;
    System.arraycopy(spare, 0, spares[block], at, spareLength);
    Polarity.flip(spares[block], at, spareLength);
    Arrays.fill(spares[block], at + spareLength, at + spareSize, (byte) 0);
  }
}
