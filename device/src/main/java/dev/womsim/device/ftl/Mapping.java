package dev.womsim.device.ftl;

import dev.womsim.device.nand.FlashException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives each key its slot: of the slots that claim it the newest, unless a trim or a tear voids
 * that.
 *
 * <p>A slot that is not whole was torn, and then the write before it counts; or it is damaged, and
 * then must stay unreadable, since older contents would be wrong ones. Only the last operation can
 * be torn, and a drive mends it before it does anything else. So a tear is assumed only if nothing
 * else on the chip is broken, and only in the newest slot or in a rewrite.
 */
final class Mapping {
  private static final String UNDONE = " is torn, and was undone.";
  private static final String COMPLETED = " lacks one bit, torn or flipped, and was completed.";

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Trims(int slot, byte[] bits) {}

  private final Scheme scheme;
  private final SlotIo io;
  private final SlotReader pages;
  private final SlotReader records;
  private final DriveState state;
  private final Keys keys;
  private final SlotMap map;
  private final Claims claims;

  /** The newest readable trim record of each group. */
  private final Map<Integer, Trims> trims = new HashMap<>();

  /** The newest trim records of their groups, where those cannot be read. */
  private final List<Integer> brokenRecords = new ArrayList<>();

  private Mapping(DriveState state, Claims claims, Scheme scheme, SlotIo io) {
    SlotLayout layout = state.layout;
    this.scheme = scheme;
    this.io = io;
    this.pages = new SlotReader(io, layout, SlotLayout.codecOf(scheme, layout.geometry()));
    this.records = SlotReader.ofRecords(io, layout);
    this.state = state;
    this.keys = state.keys;
    this.map = state.map;
    this.claims = claims;
  }

  /** Fills the map of an empty state, and says there what is torn or lost. */
  static DriveState fill(DriveState state, Claims claims, Scheme scheme, SlotIo io) {
    new Mapping(state, claims, scheme, io).fill();
    return state;
  }

  private void fill() {
    claims.slots().forEach(this::claim);
    readTrimRecords();
    trims.keySet().forEach(this::applyTrims);
    List<Integer> broken = brokenSlots();
    if (broken.size() != 1 || !mendTear(claims.keyOf(broken.get(0)))) {
      brokenRecords.forEach(this::doubtOlderPages);
    }
    for (int key = 0; key < keys.count(); key++) {
      int slot = map.slotOf(key);
      if (slot != SlotMap.NONE && claims.isLost(slot)) {
        state.lost.set(key);
      }
      if (slot != SlotMap.NONE && claims.wasMended(slot)) {
        state.findings.add(
            "The tag at " + io.position(slot) + " has wrong bits, and was put right.");
      }
    }
  }

  private void claim(int slot) {
    int key = claims.keyOf(slot);
    if (key >= keys.count()) {
      throw new FlashException(io.position(slot) + " belongs to another drive: format the chip");
    }
    if (map.slotOf(key) == SlotMap.NONE || claims.isOlder(map.slotOf(key), slot)) {
      map.put(key, slot);
    }
  }

  private void readTrimRecords() {
    for (int slot : claims.newestFirst(keys::isTrimRecord)) {
      int group = keys.groupOf(claims.keyOf(slot));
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
    int page = keys.pageOf(claims.keyOf(slot));
    Trims record = trims.get(page / keys.pagesPerGroup());
    return record != null
        && claims.isOlder(slot, record.slot())
        && !TrimRecord.hadData(keys, record.bits(), page);
  }

  /** Any of these pages may have been trimmed. */
  private void doubtOlderPages(int recordSlot) {
    pagesOf(keys.groupOf(claims.keyOf(recordSlot)))
        .filter(key -> claims.isOlder(map.slotOf(key), recordSlot))
        .forEach(state.unmarked::set);
    state.lost.or(state.unmarked);
    state.findings.add(
        "The trim record at "
            + io.position(recordSlot)
            + " is damaged, so the pages that it may have voided count as lost.");
  }

  /** Returns the keys of a group's pages that have a slot. */
  private IntStream pagesOf(int group) {
    int first = group * keys.pagesPerGroup();
    return IntStream.range(first, Math.min(keys.logicalPages(), first + keys.pagesPerGroup()))
        .map(keys::ofPage)
        .filter(key -> map.slotOf(key) != SlotMap.NONE);
  }

  /** Returns up to two slots that count and are not whole. It reads all only if one may be torn. */
  private List<Integer> brokenSlots() {
    int newest = claims.newest();
    boolean newestIsBroken =
        brokenRecords.contains(newest) || (map.keyIn(newest) != SlotMap.NONE && isBroken(newest));
    boolean rewriteMayBeTorn =
        scheme.survivesTornProgram()
            && SlotLayout.codecOf(scheme, state.layout.geometry()).rewritesInPlace();
    if (!newestIsBroken && !rewriteMayBeTorn) {
      return List.of();
    }
    // Under a scheme that does not survive, one broken page may be left from an earlier cut.
    IntStream ofPages = broken(keys::isPage).skip(scheme.survivesTornProgram() ? 0 : 1);
    IntStream others = IntStream.concat(broken(key -> key == Keys.LABEL), ofPages);
    return Stream.concat(brokenRecords.stream(), others.boxed()).limit(2).toList();
  }

  private IntStream broken(IntPredicate ofKey) {
    return IntStream.range(0, keys.count())
        .filter(ofKey)
        .map(map::slotOf)
        .filter(slot -> slot != SlotMap.NONE && isBroken(slot));
  }

  /** A label is whole enough if it can be parsed, and trim records have been read. */
  private boolean isBroken(int slot) {
    int key = claims.keyOf(slot);
    return key == Keys.LABEL
        ? Label.parse(records.raw(slot), keys.pageSize()).isEmpty()
        : keys.isPage(key) && !claims.isLost(slot) && !pages.isWhole(slot);
  }

  /** Goes back over a key's torn writes: there are several if the mending was torn too. */
  private boolean mendTear(int key) {
    if (keys.isPage(key) && !scheme.survivesTornProgram()) {
      return false;
    }
    Claims left = claims;
    for (int slot : claims.newestFirst(claimed -> claimed == key)) {
      if (keys.isPage(key) && isTrimmed(slot)) {
        break;
      }
      if (claims.isLost(slot) || (!keys.isPage(key) && isReadableRecord(slot))) {
        return settle(key, slot, blank(), UNDONE);
      }
      if (keys.isPage(key)) {
        Optional<byte[]> before = pages.contents(slot);
        if (before.isPresent()) {
          return settle(key, slot, before.get(), UNDONE);
        }
        // One bit may be all that a tear left out, or it may have flipped in a finished write.
        Optional<byte[]> earlier = pages.earlier(slot);
        Optional<SlotReader.Mended> mended =
            pages.mended(slot).filter(one -> !Arrays.equals(one.contents(), earlier.orElse(null)));
        if (mended.isPresent()) {
          return mended.get().programs() && settle(key, slot, mended.get().contents(), COMPLETED);
        }
        if (earlier.isPresent()) {
          return settle(key, slot, earlier.get(), UNDONE);
        }
      }
      if (slot != left.newest()) {
        return false;
      }
      left = left.without(other -> other == slot);
    }
    return settle(key, SlotMap.NONE, blank(), UNDONE);
  }

  private boolean isReadableRecord(int slot) {
    return claims.keyOf(slot) == Keys.LABEL
        ? !isBroken(slot)
        : trims.values().stream().anyMatch(record -> record.slot() == slot);
  }

  private boolean settle(int key, int slot, byte[] contents, String outcome) {
    map.put(key, slot);
    state.torn.put(key, contents);
    state.findings.add(
        "The last write of "
            + (keys.isPage(key) ? "logical page " + keys.pageOf(key) : "the drive's own records")
            + outcome);
    return true;
  }

  private byte[] blank() {
    return new byte[keys.pageSize()];
  }
}
