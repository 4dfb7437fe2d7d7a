package dev.womsim.device.image.cells;

import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.Region;
import java.util.OptionalInt;
import java.util.function.Supplier;

/**
 * The header's note of which block has the drive's label. It is stored with the count of programs
 * and erases, so any change that it does not know of voids it, even by a writer that was killed.
 */
public final class LabelHint {
  private final PageStore pages;
  private Supplier<OptionalInt> block = OptionalInt::empty;

  public LabelHint(PageStore pages) {
    this.pages = pages;
  }

  public void follow(Supplier<OptionalInt> block) {
    this.block = block;
  }

  public OptionalInt read() {
    Region main = pages.regions().main();
    long noted = main.word(ImageLayout.LABEL_BLOCK) - 1;
    return pages.layout().mayHaveLabelHint()
            && noted >= 0
            && noted < pages.layout().geometry().blocks()
            && main.word(ImageLayout.LABEL_OPERATIONS) == pages.operations()
        ? OptionalInt.of((int) noted)
        : OptionalInt.empty();
  }

  public void save() {
    OptionalInt found = pages.layout().mayHaveLabelHint() ? block.get() : OptionalInt.empty();
    if (found.isPresent()) {
      Region main = pages.regions().main();
      main.putWord(ImageLayout.LABEL_BLOCK, found.getAsInt() + 1L);
      main.publishWord(ImageLayout.LABEL_OPERATIONS, pages.operations());
    }
  }
}
