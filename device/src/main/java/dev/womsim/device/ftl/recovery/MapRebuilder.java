package dev.womsim.device.ftl.recovery;

import dev.womsim.device.ftl.format.Keys;
import dev.womsim.device.ftl.format.PlainSlot;
import dev.womsim.device.ftl.format.Seal;
import dev.womsim.device.ftl.map.DriveState;
import dev.womsim.device.ftl.map.SlotMap;
import dev.womsim.device.ftl.map.TagParity;
import dev.womsim.device.ftl.map.TrimRecord;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.ftl.slots.StoredSlots;
import dev.womsim.device.nand.FlashException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Gives each key its slot: of the slots that claim it the newest, unless a trim or a tear voids
 * that.
 *
 * <p>A slot that is not whole was torn, and then the write before it counts; or it is damaged, and
 * then must stay unreadable, since older contents would be wrong ones. Only the last operation can
 * be torn, and a drive mends it before it does anything else. So a page counts as torn only if
 * nothing else on the chip is broken, and only in the newest slot or in a rewrite; and none does
 * behind a {@link Seal}.
 */
final class MapRebuilder {
  private static final String UNDONE = " is torn, and was undone.";
  private static final String COMPLETED = " lacks one bit, torn or flipped, and was completed.";

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Trims(int slot, byte[] bits) {}

  private final Decoder decoder;
  private final StoredSlots slots;
  private final SlotReader pages;
  private final SlotReader records;
  private final DriveState state;
  private final Keys keys;
  private final SlotMap map;
  private final TagIndex tags;
  private final ErrorOdds odds;
  private final boolean trimsAreHints;

  /** The newest readable trim record of each group. */
  private final Map<Integer, Trims> trims = new HashMap<>();

  /** The newest trim records of their groups, where those cannot be read. */
  private final List<Integer> brokenRecords = new ArrayList<>();

  private MapRebuilder(
      DriveState state,
      StoredSlots slots,
      TagIndex tags,
      Decoder decoder,
      ErrorOdds odds,
      boolean trimsAreHints) {
    this.odds = odds;
    this.trimsAreHints = trimsAreHints;
    SlotLayout layout = state.layout;
    this.decoder = decoder;
    this.slots = slots;
    this.pages = new SlotReader(slots, layout, decoder);
    this.records = SlotReader.ofRecords(slots, layout);
    this.state = state;
    this.keys = state.keys;
    this.map = state.map;
    this.tags = tags;
  }

  /** Fills the map of an empty state, and says there what is torn or lost. */
  static DriveState fill(
      DriveState state,
      StoredSlots slots,
      TagIndex tags,
      Decoder decoder,
      ErrorOdds odds,
      boolean trimsAreHints) {
    new MapRebuilder(state, slots, tags, decoder, odds, trimsAreHints).fill();
    return state;
  }

  private void fill() {
    tags.slots().forEach(this::claim);
    readTrimRecords();
    trims.keySet().forEach(this::applyTrims);
    tags.newestFirst(key -> key == Keys.LABEL).stream()
        .filter(slot -> records.label(slot).isPresent())
        .findFirst()
        .ifPresent(slot -> map.put(Keys.LABEL, slot));
    readSeal();
    if (!state.sealed) {
      findTear();
    }
    brokenRecords.forEach(this::doubtOlderPages);
    for (int key = 0; key < keys.count(); key++) {
      int slot = map.slotOf(key);
      if (slot != SlotMap.NONE && tags.isLost(slot)) {
        state.lost.set(key);
      }
      if (slot != SlotMap.NONE && tags.wasMended(slot)) {
        state.findings.add(
            "The tag at " + slots.position(slot) + " has wrong bits, and was put right.");
      }
    }
  }

  private void readSeal() {
    int newest = tags.newest();
    state.guarded = tags.hasUndoable();
    state.undoableSlot = tags.isUndoable(newest) ? newest : SlotMap.NONE;
    if (tags.keyOf(newest) != Keys.LABEL) {
      return;
    }
    byte[] cells = records.raw(newest);
    Optional<Seal> seal = Seal.parse(state.label, Arrays.copyOf(cells, keys.pageSize()));
    if (seal.isPresent()) {
      state.guarded = true;
      state.readOnly = seal.get().readOnly();
      state.sealed =
          Seal.marksIn(cells, state.layout.schemeDataBytes() + PlainSlot.SPARE_BYTES) % 2 == 0;
      // A seal's parity leaves out its own tag.
      toggleInParity(newest);
      state.sealSlot =
          Arrays.equals(state.parity.words(), seal.get().parity()) ? newest : SlotMap.NONE;
      state.parity.missingSince(seal.get().parity()).forEach(this::doubtAfter);
      toggleInParity(newest);
    }
  }

  private void toggleInParity(int slot) {
    state.parity.toggle(state.layout.blockOf(slot), slot, tags.keyOf(slot), tags.sequenceOf(slot));
  }

  /** A tag that is gone matters unless its key has a newer slot, or a later trim voided it. */
  private void doubtAfter(TagParity.Missing gone) {
    int key = gone.key();
    IntPredicate isOlder = slot -> slot == SlotMap.NONE || tags.sequenceOf(slot) < gone.sequence();
    if (key <= Keys.LABEL || key >= keys.count() || !isOlder.test(map.slotOf(key))) {
      return;
    }
    if (keys.isTrimRecord(key)) {
      doubtTrims(
          pagesOf(keys.groupOf(key)).filter(page -> isOlder.test(map.slotOf(page))),
          "A trim record");
    } else if (!isTrimmed(key, gone.sequence())) {
      doubt(IntStream.of(key));
      state.findings.add(
          "The tag of logical page " + keys.pageOf(key) + " is destroyed, so that page is lost.");
    }
  }

  private void claim(int slot) {
    toggleInParity(slot);
    int key = tags.keyOf(slot);
    if (key >= keys.count()) {
      throw new FlashException(slots.position(slot) + " belongs to another drive: format the chip");
    }
    if (map.slotOf(key) == SlotMap.NONE || tags.isOlder(map.slotOf(key), slot)) {
      map.put(key, slot);
    }
  }

  private void readTrimRecords() {
    for (int slot : tags.newestFirst(keys::isTrimRecord)) {
      int group = keys.groupOf(tags.keyOf(slot));
      if (!trims.containsKey(group)) {
        records.contentsOrMended(slot).ifPresent(bits -> trims.put(group, new Trims(slot, bits)));
      }
      if (!trims.containsKey(group) && map.keyIn(slot) != SlotMap.NONE) {
        brokenRecords.add(slot);
      }
    }
  }

  private void applyTrims(int group) {
    pagesOf(group)
        .filter(key -> isTrimmed(map.slotOf(key)))
        .forEach(key -> map.put(key, SlotMap.NONE));
  }

  private boolean isTrimmed(int slot) {
    return isTrimmed(tags.keyOf(slot), tags.sequenceOf(slot));
  }

  private boolean isTrimmed(int key, long sequence) {
    int page = keys.pageOf(key);
    Trims record = trims.get(page / keys.pagesPerGroup());
    return record != null
        && sequence < tags.sequenceOf(record.slot())
        && !TrimRecord.hadData(keys, record.bits(), page);
  }

  private void doubtOlderPages(int recordSlot) {
    doubtTrims(pagesOlderThan(recordSlot), "The trim record at " + slots.position(recordSlot));
  }

  /** Any of these pages may have been trimmed. */
  private void doubtTrims(IntStream pageKeys, String record) {
    if (!trimsAreHints) {
      doubt(pageKeys);
    }
    state.findings.add(
        record
            + " is damaged, so the pages that it may have voided "
            + (trimsAreHints ? "read as before their trim." : "count as lost."));
  }

  private void doubt(IntStream pageKeys) {
    pageKeys.forEach(state.unmarked::set);
    state.lost.or(state.unmarked);
  }

  private IntStream pagesOlderThan(int recordSlot) {
    return pagesOf(keys.groupOf(tags.keyOf(recordSlot)))
        .filter(key -> tags.isOlder(map.slotOf(key), recordSlot));
  }

  /** Returns the keys of a group's pages that have a slot. */
  private IntStream pagesOf(int group) {
    int first = group * keys.pagesPerGroup();
    return IntStream.range(first, Math.min(keys.logicalPages(), first + keys.pagesPerGroup()))
        .map(keys::ofPage)
        .filter(key -> map.slotOf(key) != SlotMap.NONE);
  }

  /** Reads all pages only if one may be torn. */
  private void findTear() {
    int newest = tags.newest();
    if (brokenRecords.remove(Integer.valueOf(newest))) {
      // Too much hangs on a record to call it damaged. But if bits flip here, its trims may be
      // real.
      if (!trimsAreHints && (!brokenRecords.isEmpty() || brokenPages().findAny().isPresent())) {
        byte[] bits = records.raw(newest);
        doubt(
            pagesOlderThan(newest)
                .filter(key -> !TrimRecord.hadData(keys, bits, keys.pageOf(key))));
      }
      mendTear(tags.keyOf(newest));
      return;
    }
    if (!decoder.survivesTornProgram()) {
      if (tags.isUndoable(newest) && isBrokenPage(tags.keyOf(newest))) {
        mendTear(tags.keyOf(newest));
      }
      return;
    }
    boolean mayBeTorn =
        brokenRecords.isEmpty() && (decoder.rewritesInPlace() || isBrokenPage(tags.keyOf(newest)));
    int[] broken = mayBeTorn ? brokenPages().limit(2).toArray() : new int[0];
    if (broken.length == 1 && !mayBeWorn(map.slotOf(broken[0]))) {
      mendTear(broken[0]);
    }
  }

  /**
   * A rewrite can be torn in any slot, and among so many, one may well have more errors than are
   * corrected.
   */
  private boolean mayBeWorn(int slot) {
    return slot != tags.newest()
        && odds.mayBreakSomePageLike(state.layout.blockOf(slot))
        && !slots.showsTear(slot);
  }

  private IntStream brokenPages() {
    return IntStream.range(0, keys.count()).filter(this::isBrokenPage);
  }

  private boolean isBrokenPage(int key) {
    int slot = map.slotOf(key);
    return keys.isPage(key) && slot != SlotMap.NONE && !tags.isLost(slot) && !pages.isWhole(slot);
  }

  /** Goes back over a key's torn writes: there are several if the mending was torn too. */
  private void mendTear(int key) {
    TagIndex left = tags;
    for (int slot : tags.newestFirst(claimed -> claimed == key)) {
      if (keys.isPage(key) && isTrimmed(slot)) {
        break;
      }
      if (keys.isPage(key) ? settlesOnPage(key, slot) : settlesOnRecord(key, slot)) {
        return;
      }
      if (slot != left.newest()
          || (keys.isPage(key) && !decoder.survivesTornProgram() && !tags.isUndoable(slot))) {
        if (!keys.isPage(key)) {
          brokenRecords.add(slot);
        }
        return;
      }
      left = left.without(other -> other == slot);
    }
    settle(key, SlotMap.NONE, blank(), UNDONE);
  }

  /** Tells whether a slot decides its page's state, even if the page is damaged. */
  private boolean settlesOnPage(int key, int slot) {
    Optional<byte[]> whole = tags.isLost(slot) ? Optional.of(blank()) : pages.contents(slot);
    if (whole.isPresent()) {
      settle(key, slot, whole.get(), UNDONE);
      return true;
    }
    if (!decoder.survivesTornProgram()) {
      return false;
    }
    // One bit may be all that a tear left out, or it may have flipped in a finished write.
    Optional<byte[]> earlier = pages.earlier(slot);
    Optional<SlotReader.Mended> mended =
        (decoder.mayTryEachBit() ? pages.mended(slot) : Optional.<SlotReader.Mended>empty())
            .filter(one -> !Arrays.equals(one.contents(), earlier.orElse(null)));
    if (mended.isEmpty()) {
      earlier.ifPresent(contents -> settle(key, slot, contents, UNDONE));
    } else if (mended.get().programs()) {
      settle(key, slot, mended.get().contents(), COMPLETED);
    }
    return mended.isPresent() || earlier.isPresent();
  }

  private boolean settlesOnRecord(int key, int slot) {
    Trims readable = trims.get(keys.groupOf(key));
    if (readable == null || readable.slot() != slot) {
      return false;
    }
    settle(key, slot, blank(), UNDONE);
    return true;
  }

  private void settle(int key, int slot, byte[] contents, String outcome) {
    map.put(key, slot);
    state.torn.put(key, contents);
    state.findings.add(
        "The last write of "
            + (keys.isPage(key) ? "logical page " + keys.pageOf(key) : "a trim record")
            + outcome);
  }

  private byte[] blank() {
    return new byte[keys.pageSize()];
  }
}
