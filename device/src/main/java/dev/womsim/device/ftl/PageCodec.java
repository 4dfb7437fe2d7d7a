package dev.womsim.device.ftl;

import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.nand.Polarity;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * Turns a logical page into the cells of a slot, and back.
 *
 * <p>A <em>slot</em> is the room that one logical page takes. Its array holds {@link #dataBytes}
 * bytes of data area and then the codec's spare bytes, in flash polarity. Whatever reading needs,
 * checksums included, has to be in there. A write comes in two steps, so that work such as
 * compression is done once even if the page ends up in another slot: first {@link #prepare} or
 * {@link #prepareMove}, then {@link #rewrite} or {@link #place} or both. One thread uses a codec.
 */
public interface PageCodec {
  /** The most bytes of data area in a slot. */
  int MAX_DATA_BYTES = SlotLayout.MAX_DATA_BYTES;

  /** Returns the bytes of data area in a slot: at least one page, and at most one block. */
  int dataBytes();

  /** Tells whether {@link #rewrite} can ever succeed. If not, the drive does not try. */
  boolean rewritesInPlace();

  /** Tells whether the drive is to call {@link #rewrite} even where the chip's rules forbid one. */
  default boolean studiesOldSlot() {
    return false;
  }

  /**
   * Tells it, before any other use, that ECC limits the versions in a slot: the function takes the
   * data bytes that each version goes over, and gives how many have room for their parity. A codec
   * that chooses its own size can leave that room.
   */
  default void limitVersions(IntUnaryOperator versionsOfSize) {}

  /** Takes a copy of the contents to be written, and leaves the array as it is. */
  void prepare(byte[] page);

  /** Like {@link #prepare}, with the contents that a slot holds; fails as {@link #read} does. */
  void prepareMove(byte[] slot);

  /** Puts the prepared contents into a slot whose cells are all erased. */
  void place(byte[] slot);

  /**
   * Prepares a page that lies anywhere in an array, and places it in a slot of any contents. A
   * codec that never rewrites is asked in this way, and may spare the copy.
   */
  default void encode(byte[] from, int offset, int length, byte[] slot) {
    prepare(length == from.length ? from : Arrays.copyOfRange(from, offset, offset + length));
    Arrays.fill(slot, Polarity.ERASED);
    place(slot);
  }

  /**
   * Does within a slot's array what moving it to an erased one would; fails as {@link #read} does.
   */
  default void renew(byte[] slot) {
    prepareMove(slot);
    Arrays.fill(slot, Polarity.ERASED);
    place(slot);
  }

  /**
   * Puts the prepared contents into a used slot, by programming cells only. The slot may be damaged
   * or torn.
   *
   * @return false if the cells do not allow it; the array is then of no further use
   */
  boolean rewrite(byte[] slot);

  /**
   * Decodes a slot's newest contents.
   *
   * @throws DamagedSlotException if the cells do not hold a whole page
   */
  void read(byte[] slot, byte[] page);

  /**
   * Changes the array of a slot that cannot be read, so that it reads as before its last rewrite.
   * Only a scheme that {@linkplain Scheme#survivesTornProgram survives torn programs} is asked.
   *
   * @return false if the slot shows no rewrite
   */
  default boolean dropLastRewrite(byte[] slot) {
    return false;
  }

  /**
   * Returns what a slot is sure to take, of pages that are all new and that LZ4 shrinks to so many
   * bytes; or nothing, if only the contents can tell. A {@link Calibration} needs none.
   */
  default Optional<SlotEstimate> estimate(int compressedBytes) {
    return Optional.empty();
  }

  /** Returns the limits of this layout that a report should print, each as a sentence. */
  default List<String> assumptions() {
    return List.of();
  }
}
