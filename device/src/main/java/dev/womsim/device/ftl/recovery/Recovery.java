package dev.womsim.device.ftl.recovery;

import dev.womsim.device.ftl.format.Keys;
import dev.womsim.device.ftl.format.Label;
import dev.womsim.device.ftl.layout.Layouts;
import dev.womsim.device.ftl.map.DriveState;
import dev.womsim.device.ftl.map.SlotMap;
import dev.womsim.device.ftl.medium.FirstBlocks;
import dev.womsim.device.ftl.medium.Medium;
import dev.womsim.device.ftl.parity.Tally;
import dev.womsim.device.ftl.slots.Cursor;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.BadBlockMark;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Rebuilds a drive from its chip alone, and changes nothing on it.
 *
 * <p>It reads all tags, finds the label, gives each page its newest slot, applies the trims, and
 * resumes the open blocks, though not a further pass. The first write, trim or flush then mends the
 * cells.
 *
 * <p>If one bit makes a torn slot whole, the write is completed, or reported if that bit is one too
 * many. A slot of a scheme that does not survive a torn program is decoded only once, so that its
 * recovery is linear in the page size. Without a seal, two or more flips in a trim record that is
 * the newest slot look like a tear too. A tear on a chip that also has a damaged page makes the
 * pages unreadable that were being written or trimmed.
 *
 * <p>A cut during garbage collection can waste slots of the last erased block. Recovery then checks
 * that the block has only copies, and starts that collection over, so no series of cuts can jam the
 * drive.
 */
public final class Recovery {
  private final Chip view;

  /** That view, with any parity of whole pages. */
  private final Chip chip;

  private final SlotLayout layout;
  private final StoredSlots slots;
  private final Label label;
  private final int labelBlock;
  private final TagIndex tags;

  private record PlacedLabel(Label label, int block) {}

  private Recovery(Chip view, FirstScan scan) {
    this.layout = scan.layout();
    this.view = view;
    this.chip = Medium.withParity(view, Layouts.programsOfPage(view.profile(), layout.shape()));
    this.slots = layout.stored(chip);
    TagIndex all = TagIndex.read(chip, layout, slots);
    PlacedLabel placed =
        readLabel(all)
            .orElseThrow(
                () ->
                    new FlashException(
                        "the drive's label is lost: restore the chip from a copy, or format it anew"));
    Label newest = placed.label();
    this.label = newest;
    this.labelBlock = placed.block();
    int keys = new Keys(newest.logicalPages(), layout.geometry().pageSize()).count();
    this.tags =
        all.without(
            slot ->
                all.sequenceOf(slot) < newest.firstSequence()
                    || (all.wasMended(slot)
                        && (all.keyOf(slot) >= keys
                            || all.sequenceOf(slot) >= scan.sequenceBound())));
  }

  /** Returns nothing for a chip that holds no drive. */
  public static Optional<Recovery> of(Chip chip) {
    return Medium.allOf(chip).stream().flatMap(view -> inView(view).stream()).findFirst();
  }

  private static Optional<Recovery> inView(Chip view) {
    return FirstScan.of(view).map(scan -> new Recovery(view, scan));
  }

  /** Looks again, now that the label has told which blocks are the drive's. */
  public Optional<Recovery> withoutReservedBlocks() {
    int reserved = label.reservedBlocks();
    return reserved == 0 ? Optional.of(this) : inView(FirstBlocks.of(view, reserved));
  }

  /** Returns the view of the chip that the drive lies in. */
  public Chip chip() {
    return chip;
  }

  public Label label() {
    return label;
  }

  int labelBlock() {
    return labelBlock;
  }

  /** Returns the first sequence number that a new drive on a chip may use. */
  public static long firstFreeSequence(Chip chip) {
    return FirstScan.of(Medium.of(chip)).map(FirstScan::sequenceBound).orElse(0L);
  }

  /** Returns what the tags say of the drive's layout. */
  public int shape() {
    return layout.shape();
  }

  /** Takes the layout of that shape as the drive's scheme has it, and that scheme's decoder. */
  public DriveState rebuild(SlotLayout schemeLayout, Decoder decoder, boolean trimsAreHints) {
    BitSet retired = new BitSet();
    blocks()
        .filter(block -> !chip.isBlank(block) && BadBlockMark.isOn(chip, block))
        .forEach(retired::set);
    StoredSlots own = schemeLayout.stored(chip);
    Function<TagIndex, DriveState> rebuilding =
        from ->
            MapRebuilder.fill(
                new DriveState(schemeLayout, own, label, retired),
                own,
                from,
                decoder,
                new ErrorOdds(chip),
                trimsAreHints);
    DriveState found = rebuilding.apply(tags);
    SlotReader pages = new SlotReader(own, schemeLayout, decoder);
    Optional<DriveState> undoing = undoCollection(found, rebuilding, pages);
    DriveState state = undoing.orElse(found);
    own.adopt(
        tags.slots()
            .filter(
                slot ->
                    !retired.get(layout.blockOf(slot)) || state.map.keyIn(slot) != SlotMap.NONE),
        slot -> state.map.keyIn(slot) != SlotMap.NONE);
    tags.slots()
        .filter(slot -> !layout.isSecondWrite(slot))
        .forEach(slot -> state.ages[layout.blockOf(slot)] = tags.sequenceOf(slot));
    if (undoing.isPresent()) {
      // The undone block's tags stay on the chip until it is erased.
      int undone = newestBlock();
      tags.slots()
          .filter(slot -> layout.blockOf(slot) == undone)
          .forEach(
              slot -> state.parity.toggle(undone, slot, tags.keyOf(slot), tags.sequenceOf(slot)));
      state.guarded = found.guarded;
      state.sealSlot = SlotMap.NONE;
    }
    renewIfWeak(state, pages, SlotReader.ofRecords(own, schemeLayout));
    state.findings.addAll(slots.findings());
    resumeOpenBlocks(state, own);
    state.nextSequence = tags.sequenceOf(tags.newest()) + 1;
    return state;
  }

  /**
   * ECC makes a write whole that a cut has nearly finished, but it would not outlast many errors
   * more. So it is made again.
   */
  private void renewIfWeak(DriveState state, SlotReader pages, SlotReader records) {
    int newest = tags.newest();
    int key = state.map.keyIn(newest);
    if (view.unwrapped().profile().ecc().isNone()
        || key == SlotMap.NONE
        || state.sealed
        || !state.torn.isEmpty()
        || state.lost.get(key)) {
      return;
    }
    Tally tally = Medium.tallyOf(chip);
    tally.takeNearLimit();
    slots.holds(newest, key);
    (state.keys.isPage(key) ? pages : records)
        .contents(newest)
        .filter(whole -> tally.takeNearLimit())
        .ifPresent(
            contents -> {
              state.torn.put(key, contents);
              state.findings.add(
                  "The last write, at "
                      + slots.position(newest)
                      + ", is torn or has nearly too many errors, and was completed.");
            });
  }

  /** A drive's label never changes, so the newest one that can be read will do. */
  private Optional<PlacedLabel> readLabel(TagIndex from) {
    SlotReader records = SlotReader.ofRecords(slots, layout);
    for (int slot : from.newestFirst(key -> key == Keys.LABEL)) {
      Optional<Label> found = records.possibleLabel(slot, from.sequenceOf(slot));
      if (found.isPresent()) {
        return Optional.of(new PlacedLabel(found.get(), layout.blockOf(slot)));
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
      DriveState found, Function<TagIndex, DriveState> rebuilding, SlotReader pages) {
    if (found.sealed || blocks().anyMatch(chip::isBlank)) {
      return Optional.empty();
    }
    int newestBlock = newestBlock();
    // A victim that is half erased must not get its slots back, if it could then take a further
    // pass.
    if (found.slots.reclaiming().isPresent() && hasEmptyBlockBut(newestBlock, found)) {
      return Optional.empty();
    }
    TagIndex earlier = tags.without(slot -> layout.blockOf(slot) == newestBlock);
    if (readLabel(earlier).isEmpty()) {
      return Optional.empty();
    }
    DriveState undone = rebuilding.apply(earlier);
    // Such a block is as good as erased, so the newest may have more than copies.
    return hasEmptyBlockBut(newestBlock, undone)
            || IntStream.range(0, found.keys.count())
                .anyMatch(key -> undoingHarms(key, found, undone, pages))
        ? Optional.empty()
        : Optional.of(undone);
  }

  private boolean hasEmptyBlockBut(int newestBlock, DriveState state) {
    int[] valid = state.validSlots();
    return blocks()
        .anyMatch(block -> block != newestBlock && valid[block] == 0 && !state.retired.get(block));
  }

  /** Tells whether undoing would change what a page reads, or put a key back in a bad block. */
  private boolean undoingHarms(int key, DriveState found, DriveState undone, SlotReader pages) {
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

  /** A block with no valid slot may be the one that can be erased, or be half erased already. */
  private void resumeOpenBlocks(DriveState state, StoredSlots own) {
    int[] valid = state.validSlots();
    int[] oldestFirst = state.blocksByAge();
    for (int i = oldestFirst.length - 1; i >= 0; i--) {
      int block = oldestFirst[i];
      if (valid[block] > 0 && !state.retired.get(block) && !tags.isFilled(block)) {
        Cursor cursor = own.resume(block);
        if (cursor.room() > 0) {
          state.openBlocks.put(block, cursor);
        }
      }
    }
  }

  /** A second write may be newer, but can lie anywhere. */
  private int newestBlock() {
    return layout.blockOf(tags.without(layout::isSecondWrite).newest());
  }

  private IntStream blocks() {
    return IntStream.range(0, layout.geometry().blocks());
  }
}
