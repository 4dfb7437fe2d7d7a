package dev.womsim.tools.counting;

import com.carrotsearch.hppc.IntObjectHashMap;
import dev.womsim.tools.setup.Setup;
import dev.womsim.tools.workload.Contents;
import dev.womsim.tools.workload.PageWrite;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * The bytes of the pages that a workload has written. Those of the prefill are made when needed.
 */
final class WrittenPages {
  private final Contents contents;
  private final int pageSize;
  private final boolean isPrefilled;
  private final IntObjectHashMap<byte[]> pages = new IntObjectHashMap<>();
  private final BitSet trimmed = new BitSet();

  WrittenPages(Setup setup, SplittableRandom random) {
    this.contents = new Contents(setup.data(), setup.churn(), random);
    this.pageSize = setup.size().geometry().pageSize();
    this.isPrefilled = setup.phases().prefill();
  }

  /** Returns a page's array, which its writes change. */
  byte[] get(int logicalPage) {
    byte[] page = pages.get(logicalPage);
    if (page == null) {
      page = new byte[pageSize];
      pages.put(logicalPage, page);
      if (isPrefilled && !trimmed.get(logicalPage)) {
        contents.make(logicalPage, page, 0, pageSize);
      }
    }
    return page;
  }

  void write(PageWrite write) {
    contents.apply(write, get(write.page()));
  }

  void trim(int first, int count) {
    trimmed.set(first, first + count);
    for (int page = first; page < first + count; page++) {
      pages.remove(page);
      contents.forget(page, pageSize);
    }
  }
}
