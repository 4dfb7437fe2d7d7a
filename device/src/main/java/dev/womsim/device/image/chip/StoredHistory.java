package dev.womsim.device.image.chip;

import dev.womsim.device.image.cells.PageStore;
import dev.womsim.device.image.cells.ProgramData;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.rules.PageRules;
import dev.womsim.device.rules.UnitRule;
import java.util.Arrays;

/** What the rules need to know of each page, kept in the store, and those rules. */
final class StoredHistory implements PageRules.History {
  private static final int PROGRAMS = 0;
  private static final int RESTARTS = 1;

  private final PageStore pages;
  private final ImageLayout layout;
  private final PageRules rules;
  private final UnitRule units;
  private final boolean isKept;
  private final boolean hasPasses;

  /** The history of the page that is being programmed. */
  private final byte[] entry;

  private final byte[] one = new byte[1];

  StoredHistory(PageStore pages) {
    this.pages = pages;
    this.layout = pages.layout();
    this.rules = new PageRules(layout.profile());
    this.units = new UnitRule(layout.profile());
    this.isKept = !layout.profile().rules().reprogramFreely();
    this.hasPasses = layout.profile().rules().restrictions().passes() > 1;
    this.entry = new byte[layout.historyBytes()];
  }

  /** Refuses a program that the rules do not allow. */
  void require(int block, int page, ProgramData data) {
    rules.require(this, block, page);
    if (units.unitsPerPage() > 0) {
      load(block, page);
      units.require(data, entry, entry.length - units.unitsPerPage(), block, page);
    }
  }

  /** Adds a program to the change under way. */
  void add(int block, int page, ProgramData data) {
    if (!isKept) {
      return;
    }
    load(block, page);
    entry[PROGRAMS] = (byte) Math.min(Byte.toUnsignedInt(entry[PROGRAMS]) + 1, 0xFF);
    if (hasPasses) {
      entry[RESTARTS] = (byte) (restartsOf(block) + (rules.startsOver(this, block, page) ? 1 : 0));
    }
    units.count(data, entry, entry.length - units.unitsPerPage());
    pages.changes().write(0, layout.offsetOfHistory(block, page), entry, entry.length);
  }

  /** A flipped bit makes its page a used one too, but not a programmed one. */
  @Override
  public int lastPage(int block) {
    int restarts = hasPasses ? restartsOf(block) : 0;
    int page = pages.regions().usedPages(block) - 1;
    while (page > 0
        && (programsOf(block, page) == 0
            || (hasPasses && read(block, page, RESTARTS) < restarts))) {
      page--;
    }
    return page;
  }

  @Override
  public int restartsOf(int block) {
    int most = 0;
    for (int page = pages.regions().usedPages(block) - 1; page >= 0; page--) {
      most = Math.max(most, read(block, page, RESTARTS));
    }
    return most;
  }

  @Override
  public int programsOf(int block, int page) {
    return page < pages.regions().usedPages(block) ? read(block, page, PROGRAMS) : 0;
  }

  private int read(int block, int page, int field) {
    pages.regions().main().read(layout.offsetOfHistory(block, page) + field, one, 0, 1);
    return Byte.toUnsignedInt(one[0]);
  }

  private void load(int block, int page) {
    if (page < pages.regions().usedPages(block)) {
      pages.regions().main().read(layout.offsetOfHistory(block, page), entry, 0, entry.length);
    } else {
      Arrays.fill(entry, (byte) 0);
    }
  }
}
