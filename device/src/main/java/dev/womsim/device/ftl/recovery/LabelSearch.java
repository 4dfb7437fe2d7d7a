package dev.womsim.device.ftl.recovery;

import dev.womsim.device.ftl.format.Keys;
import dev.womsim.device.ftl.format.Label;
import dev.womsim.device.ftl.format.Tag;
import dev.womsim.device.ftl.layout.Layouts;
import dev.womsim.device.ftl.medium.Medium;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.view.ForwardingChip;
import dev.womsim.device.view.LabelShortcuts;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Finds a drive's label, which collection may have moved to any block. In an image that is only
 * read, and so does not count its reads, it tries the cheapest way first:
 *
 * <ol>
 *   <li>the block that the image's header names;
 *   <li>the block that the tags name, read without checking each block's checksum;
 *   <li>all that {@link Recovery} reads, which also decides that there is no label.
 * </ol>
 *
 * <p>The label itself always comes from a block that has been checked.
 */
public final class LabelSearch {
  private LabelSearch() {}

  /** Returns nothing for a chip that holds no drive. */
  public static Optional<Label> of(Chip chip) {
    Optional<Label> quick =
        !chip.isWritable() && chip.unwrapped() instanceof LabelShortcuts image
            ? in(chip, image.labelBlock())
                .or(() -> in(chip, image.unverified(() -> blockByTags(chip))))
            : Optional.empty();
    return quick.or(() -> Recovery.of(chip).map(Recovery::label));
  }

  /** A label in a bad block may be that of an earlier drive. */
  private static OptionalInt blockByTags(Chip chip) {
    try {
      return Recovery.of(chip).stream()
          .mapToInt(Recovery::labelBlock)
          .filter(block -> !chip.isBad(block))
          .findFirst();
    } catch (FlashException toldByTheFullSearch) {
      return OptionalInt.empty();
    }
  }

  private static Optional<Label> in(Chip chip, OptionalInt known) {
    if (known.isEmpty()) {
      return Optional.empty();
    }
    int block = known.getAsInt();
    return Medium.allOf(new OneBlock(chip, block)).stream()
        .flatMap(
            view -> FirstScan.of(view).flatMap(scan -> in(view, scan.layout(), block)).stream())
        .findFirst();
  }

  private static Optional<Label> in(Chip view, SlotLayout layout, int block) {
    StoredSlots slots =
        layout.stored(
            Medium.withParity(view, Layouts.programsOfPage(view.profile(), layout.shape())));
    SlotReader records = SlotReader.ofRecords(slots, layout);
    Tag tag = slots.newTag();
    int first = block * layout.slotsPerBlock();
    Optional<Label> label = Optional.empty();
    for (int slot = first; label.isEmpty() && slot < first + layout.slotsPerBlock(); ) {
      boolean isTagged = slots.readTag(slot, tag);
      if (isTagged && tag.key() == Keys.LABEL) {
        label = records.possibleLabel(slot, tag.sequence());
      }
      slot = isTagged ? slot + 1 : slots.afterUntagged(slot);
    }
    return label;
  }

  /** A chip whose other blocks pass for blank, so that a scan leaves them out. */
  private static final class OneBlock extends ForwardingChip {
    private final int only;

    OneBlock(Chip chip, int only) {
      super(chip);
      this.only = only;
    }

    @Override
    public boolean isBlank(int block) {
      return block != only || chip.isBlank(block);
    }
  }
}
