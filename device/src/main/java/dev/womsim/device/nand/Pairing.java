package dev.womsim.device.nand;

/**
 * Which pages share their cells. Of a pair, the <em>low</em> page has the lower number, and the
 * first bit of each cell.
 *
 * <p>Under {@code dist3}, as in Linux, page 0 and the odd pages but the last are low. Page 0 pairs
 * with 2, page i with i + 3, and the last pair is 2 apart. The two pages of a pair share their
 * counters of wear.
 */
public enum Pairing {
  /** Each page has cells of its own. */
  NONE,
  /**
   * As Linux names it: page 0 pairs with 2, and an odd page with the third after it. The last pair
   * is 2 apart again.
   */
  DIST3;

  /** Returns the page that has the same cells as this one, or else itself. */
  public int partnerOf(int page, int pagesPerBlock) {
    if (this == NONE) {
      return page;
    }
    int last = pagesPerBlock - 1;
    int distance = page == 0 || page == 2 || page == last || page == last - 2 ? 2 : 3;
    return page == 0 || (page % 2 == 1 && page != last) ? page + distance : page - distance;
  }
}
