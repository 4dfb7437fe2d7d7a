package dev.womsim.device.ftl.medium;

import dev.womsim.device.ftl.parity.Tally;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.view.ForwardingChip;
import java.util.Objects;

/** A chip that has its pages from another. Blocks, counts and faults are that one's. */
abstract class ChipView extends ForwardingChip {
  /** That of all views of one drive. */
  final Tally tally;

  private final Profile profile;

  ChipView(Chip chip, Profile profile) {
    super(chip);
    this.tally = tallyOf(chip);
    this.profile = profile;
  }

  static Tally tallyOf(Chip chip) {
    return chip instanceof ChipView view ? view.tally : new Tally();
  }

  @Override
  public final Profile profile() {
    return profile;
  }

  /** A drive always has its marks before its tags. */
  @Override
  public final int markColumn() {
    return chip.geometry().spareSize() == 0 ? 0 : profile.geometry().pageSize();
  }

  @Override
  protected final int own(int block) {
    return Objects.checkIndex(block, profile.geometry().blocks());
  }
}
