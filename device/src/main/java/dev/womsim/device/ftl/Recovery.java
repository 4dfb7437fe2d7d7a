package dev.womsim.device.ftl;

import dev.womsim.device.nand.BadBlockMark;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** Rebuilds a drive from its chip alone, and changes nothing on it. */
final class Recovery {
  private final Chip chip;
  private final SlotLayout layout;
  private final StoredIo io;
  private final Label label;
  private final Claims claims;

  private Recovery(Chip chip, Survey survey) {
    this.chip = chip;
    this.layout = survey.layout();
    this.io = StoredIo.of(chip, layout, Optional.empty());
    Claims all = Claims.read(chip, layout, io);
    Label newest =
        readLabel(all)
            .orElseThrow(
                () ->
                    new FlashException(
                        "the drive's label is lost: restore the chip from a copy, or format it anew"));
    this.label = newest;
    int keys = new Keys(newest.logicalPages(), layout.geometry().pageSize()).count();
    this.claims =
        all.without(
            slot ->
                all.sequenceOf(slot) < newest.firstSequence()
                    || (all.wasMended(slot)
                        && (all.keyOf(slot) >= keys
                            || all.sequenceOf(slot) >= survey.sequenceBound())));
  }

  /** Returns nothing for a chip that holds no drive. */
  static Optional<Recovery> of(Chip chip) {
    return Survey.of(chip).map(survey -> new Recovery(chip, survey));
  }

  /** Looks again, now that the label has told which blocks are the drive's. */
  Optional<Recovery> withoutReservedBlocks() {
    int reserved = label.reservedBlocks();
    return reserved == 0 ? Optional.of(this) : of(FirstBlocks.of(chip, reserved));
  }

  Label label() {
    return label;
  }

  DriveState rebuild(Scheme scheme) {
    if (!scheme.name().equals(label.scheme())
        || SlotLayout.of(scheme, chip.profile()).shape() != layout.shape()) {
      throw new FlashException(
          "the drive was written by "
              + label.scheme()
              + ", not by this "
              + scheme.name()
              + ": open it with its own scheme");
    }
    BitSet retired = new BitSet();
    blocks()
        .filter(block -> !chip.isBlank(block) && BadBlockMark.isOn(chip, block))
        .forEach(retired::set);
    StoredIo own = StoredIo.of(chip, layout, Optional.of(scheme));
    DriveState found =
        Mapping.fill(new DriveState(layout, own, label, retired), own, claims, scheme);
    // The block that was filled last. A second write may be newer, but can lie anywhere.
    int newestBlock = layout.blockOf(claims.without(layout::isSecondWrite).newest());
    Optional<DriveState> undone = undoCollection(found, own, newestBlock, scheme);
    if (undone.isEmpty() && !retired.get(newestBlock)) {
      resume(newestBlock, found, own);
    }
    DriveState state = undone.orElse(found);
    own.adopt(
        claims
            .slots()
            .filter(
                slot ->
                    !retired.get(layout.blockOf(slot)) || state.map.keyIn(slot) != SlotMap.NONE),
        slot -> state.map.keyIn(slot) != SlotMap.NONE);
    claims
        .slots()
        .filter(slot -> !layout.isSecondWrite(slot))
        .forEach(slot -> state.ages[layout.blockOf(slot)] = claims.sequenceOf(slot));
    state.nextSequence = claims.sequenceOf(claims.newest()) + 1;
    return state;
  }

  /** A drive's label never changes, so the newest one that can be read will do. */
  private Optional<Label> readLabel(Claims from) {
    int pageSize = layout.geometry().pageSize();
    SlotReader records = SlotReader.ofRecords(io, layout);
    for (int slot : from.newestFirst(key -> key == Keys.LABEL)) {
      Optional<Label> found =
          Label.in(slot, records, pageSize)
              .filter(one -> one.logicalPages() >= 1)
              .filter(one -> one.reservedBlocks() < layout.geometry().blocks())
              .filter(one -> one.logicalPages() <= layout.maxLogicalPages(0))
              .filter(one -> one.firstSequence() <= from.sequenceOf(slot));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /**
   * A cut in the midst of collection leaves no block erased, and each tear wastes a slot of the
   * last one, until the victim's pages no longer fit. But that block has only copies. If leaving it
   * out is seen to change no page, it can be erased, and collection can begin again.
   */
  private Optional<DriveState> undoCollection(
      DriveState found, StoredIo own, int newestBlock, Scheme scheme) {
    if (blocks().anyMatch(chip::isBlank)) {
      return Optional.empty();
    }
    Claims earlier = claims.without(slot -> layout.blockOf(slot) == newestBlock);
    if (readLabel(earlier).isEmpty()) {
      return Optional.empty();
    }
    DriveState undone =
        Mapping.fill(new DriveState(layout, own, label, found.retired), own, earlier, scheme);
    int[] valid = undone.validSlots();
    // Such a block is as good as erased, so the newest may have more than copies.
    boolean anotherIsEmpty =
        blocks()
            .anyMatch(
                block -> block != newestBlock && valid[block] == 0 && !found.retired.get(block));
    SlotReader pages = new SlotReader(own, layout, SlotLayout.codecOf(scheme, layout.geometry()));
    return anotherIsEmpty
            || IntStream.range(0, found.keys.count())
                .anyMatch(key -> suffers(key, found, undone, pages))
        ? Optional.empty()
        : Optional.of(undone);
  }

  /** Tells whether undoing would change what a page reads, or put a key back in a bad block. */
  private boolean suffers(int key, DriveState found, DriveState undone, SlotReader pages) {
    int source = undone.map.slotOf(key);
    if (source == found.map.slotOf(key)) {
      return undone.lost.get(key) && !found.lost.get(key);
    }
    if (source != SlotMap.NONE && found.retired.get(layout.blockOf(source))) {
      return true;
    }
    if (found.lost.get(key) && !found.unmarked.get(key)) {
      // Its damaged source may be half erased, with an older copy behind it.
      return contents(undone, key, pages).isPresent();
    }
    return found.keys.isPage(key)
        && contents(found, key, pages)
            .filter(now -> !Arrays.equals(now, contents(undone, key, pages).orElse(null)))
            .isPresent();
  }

  private static Optional<byte[]> contents(DriveState state, int key, SlotReader pages) {
    if (state.lost.get(key)) {
      return Optional.empty();
    }
    int slot = state.map.slotOf(key);
    return Optional.ofNullable(state.torn.get(key))
        .or(
            () ->
                slot == SlotMap.NONE
                    ? Optional.of(new byte[state.keys.pageSize()])
                    : pages.contents(slot));
  }

  private static void resume(int block, DriveState state, StoredIo own) {
    own.resume(block);
    // With no valid slot it may be the one block that can be erased, or be half erased already.
    if (own.room() > 0 && state.validSlots()[block] > 0) {
      state.open = block;
    }
  }

  private IntStream blocks() {
    return IntStream.range(0, layout.geometry().blocks());
  }
}
