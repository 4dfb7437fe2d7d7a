package dev.womsim.tools.workload;

import com.carrotsearch.hppc.BitSet;
import java.util.SplittableRandom;

/**
 * Makes up the bytes of writes from a data model and churn. A write covers whole sectors. A
 * sector's first write draws it afresh; an overwrite changes one run of the bytes written, which
 * begins at random and wraps around.
 */
public final class Contents {
  private final DataModel model;
  private final double churn;
  private final SplittableRandom random;
  private final BitSet writtenSectors = new BitSet();
  private byte[] drawn = new byte[0];

  public Contents(DataModel model, double churn, SplittableRandom random) {
    this.model = model;
    this.churn = churn;
    this.random = random;
  }

  /** Puts a write's own bytes into its page, or else makes up its sectors. */
  public void apply(PageWrite write, byte[] page) {
    if (!write.copyContentsTo(page) && !makeFromHash(write, page)) {
      make(write.page, page, write.changedFrom(), write.changedTo(page.length));
    }
  }

  /** Makes the bytes of a write from its hash alone, if it has one, and tells whether it had. */
  private boolean makeFromHash(PageWrite write, byte[] page) {
    if (write.hash.isEmpty()) {
      return false;
    }
    drawn = drawn.length == page.length ? drawn : new byte[page.length];
    long ofRequest = new SplittableRandom(write.hash.getAsLong()).nextLong();
    // The request's bytes are a row of whole pages, wherever on the drive it begins.
    for (int at = write.from; at < write.to; ) {
      long inRequest = write.contentsOffset + at - write.from;
      int within = (int) (inRequest % page.length);
      int piece = Math.min(write.to - at, page.length - within);
      model.redraw(
          drawn, 0, drawn.length, new SplittableRandom(ofRequest + inRequest / page.length));
      System.arraycopy(drawn, within, page, at, piece);
      at += piece;
    }
    return true;
  }

  /** Tells that a page was trimmed, so that its next write draws it afresh. */
  public void forget(int logicalPage, int pageSize) {
    long sectors = (pageSize - 1L) / DataModel.SECTOR + 1;
    if (dependOnOldBytes()) {
      writtenSectors.clear(logicalPage * sectors, (logicalPage + 1) * sectors);
    }
  }

  /** Tells whether {@link #make} needs the page's old bytes. */
  public boolean dependOnOldBytes() {
    return churn < 1;
  }

  /**
   * Turns the bytes {@code from} up to {@code to} of a page, whole sectors, into their next ones.
   */
  public void make(int logicalPage, byte[] page, int from, int to) {
    if (!dependOnOldBytes()) {
      model.redraw(page, from, to, random);
      return;
    }
    int length = to - from;
    // Rounded at random, so that the share is right on average even below one byte.
    int changed = (int) (churn * length + random.nextDouble());
    int start = from + random.nextInt(length);
    model.redraw(page, start, Math.min(to, start + changed), random);
    model.redraw(page, from, from + Math.max(0, start + changed - to), random);

    long firstSector = (long) logicalPage * ((page.length - 1) / DataModel.SECTOR + 1);
    for (int at = from; at < to; ) {
      int end = at;
      while (end < to && !writtenSectors.get(firstSector + end / DataModel.SECTOR)) {
        writtenSectors.set(firstSector + end / DataModel.SECTOR);
        end = Math.min(to, end + DataModel.SECTOR);
      }
      // All of a fresh stretch at once, so that a file's page comes whole.
      if (end > at) {
        model.redraw(page, at, end, random);
      }
      at = end + DataModel.SECTOR;
    }
  }
}
