package dev.womsim.tools.image;

import dev.womsim.device.ecc.RawPages;
import dev.womsim.device.nand.BadBlockException;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Polarity;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * A chip's pages in the layout of nanddump and nandwrite: one after the other, each with its spare
 * bytes or none. As there, bad blocks are passed over unless something else is asked for.
 *
 * @param spare whether each page's spare bytes follow its data
 * @param parity what gives each page that is loaded its parity, and corrects each that is dumped
 */
public record RawDump(Chip chip, int firstBlock, boolean spare, Optional<RawPages> parity) {
  /** What a dump has in the place of a bad block. */
  public enum BadBlocks {
    SKIP,
    /** Erased bytes. */
    PAD,
    /** What the block holds. */
    DUMP
  }

  /**
   * What was moved.
   *
   * @param bytes those of the file
   * @param badBlocks those that lay in the way
   */
  public record Moved(long bytes, long pages, int badBlocks) {}

  /** Refuses a block that the chip does not have. */
  public RawDump {
    Addresses.requireBlock(chip, firstBlock);
  }

  /** Returns the bytes of the largest file that {@link #load} takes. */
  public long capacity() {
    return goodBlocks().count() * chip.geometry().pagesPerBlock() * pageBytes();
  }

  /**
   * Writes pages to a stream.
   *
   * @param length bytes of data area, or nothing for all; with spare bytes, whole pages are written
   */
  public Moved dump(OutputStream out, OptionalLong length, BadBlocks handling) throws IOException {
    Geometry geometry = chip.geometry();
    long left = length.orElse(dataBytes(handling));
    byte[] page = new byte[chipBytes()];
    long bytes = 0;
    long pages = 0;
    int bad = 0;
    for (int block = firstBlock; block < geometry.blocks() && left > 0; block++) {
      boolean hidden = chip.isBad(block) && handling != BadBlocks.DUMP;
      bad += chip.isBad(block) ? 1 : 0;
      int count = hidden && handling == BadBlocks.SKIP ? 0 : geometry.pagesPerBlock();
      for (int index = 0; index < count && left > 0; index++, pages++) {
        if (hidden) {
          Arrays.fill(page, Polarity.ERASED);
        } else {
          chip.read(block, index, 0, page, 0, page.length);
          parity.ifPresent(ecc -> ecc.correct(page));
        }
        int size = spare ? page.length : (int) Math.min(pageBytes(), left);
        out.write(page, 0, size);
        bytes += size;
        left -= geometry.pageSize();
      }
    }
    return new Moved(bytes, pages, bad);
  }

  /** Returns the bytes of data area in a dump of all blocks from the first. */
  public long dataBytes(BadBlocks handling) {
    Geometry geometry = chip.geometry();
    long blocks =
        handling == BadBlocks.SKIP ? goodBlocks().count() : geometry.blocks() - firstBlock;
    return blocks * geometry.pagesPerBlock() * geometry.pageSize();
  }

  /**
   * Programs a file into blank blocks, after all checks. A short last page is padded with erased
   * bytes. Pages that are wholly erased are left alone, since UBI, for one, programs them later.
   *
   * @param erase whether to erase those blocks first that the file needs and that are not blank
   */
  public Moved load(FileChannel file, boolean erase) throws IOException {
    long size = file.size();
    long blockBytes = (long) chip.geometry().pagesPerBlock() * pageBytes();
    requireFit(size, (size + blockBytes - 1) / blockBytes, erase);
    int bad = 0;

    long done = 0;
    for (int block = firstBlock; done < size; block++) {
      if (block == chip.geometry().blocks()) {
        throw new FlashException(
            "blocks went bad, and only " + done + " of " + size + " bytes fit: use a larger chip");
      }
      long piece = Math.min(blockBytes, size - done);
      file.position(done);
      boolean taken = !chip.isBad(block) && loadBlock(file, piece, block, erase);
      done += taken ? piece : 0;
      bad += taken ? 0 : 1;
    }
    return new Moved(size, (size + pageBytes() - 1) / pageBytes(), bad);
  }

  private void requireFit(long size, long blocks, boolean erase) {
    if (size == 0) {
      throw new IllegalArgumentException("the input is empty: give a file with contents");
    }
    if (size > capacity()) {
      throw new IllegalArgumentException(
          "the input passes the "
              + capacity()
              + " bytes that the good blocks from block "
              + firstBlock
              + " hold: use a larger chip"
              + (spare || chip.geometry().spareSize() == 0
                  ? ""
                  : ", or --spare if it has spare bytes"));
    }
    if (spare && size % pageBytes() != 0) {
      throw new IllegalArgumentException(
          "the input's "
              + size
              + " bytes are no whole number of pages of "
              + chip.geometry().pageSize()
              + "+"
              + chip.geometry().spareSize()
              + ": check the chip's sizes, or leave out --spare");
    }
    goodBlocks().limit(erase ? 0 : blocks).forEach(this::requireBlank);
  }

  /** Returns false if the block goes bad, and then has marked it. */
  private boolean loadBlock(FileChannel in, long bytes, int block, boolean erase)
      throws IOException {
    byte[] page = new byte[chipBytes()];
    try {
      if (erase && !chip.isBlank(block)) {
        chip.erase(block);
      }
      requireBlank(block);
      for (int index = 0; (long) index * pageBytes() < bytes; index++) {
        Arrays.fill(page, Polarity.ERASED);
        int length = (int) Math.min(pageBytes(), bytes - (long) index * pageBytes());
        if (Channels.newInputStream(in).readNBytes(page, 0, length) < length) {
          throw new EOFException("the input was cut short as it was read: load it again");
        }
        if (!Polarity.isErased(page, 0, page.length)) {
          parity.ifPresent(ecc -> ecc.protect(page));
          chip.program(block, index, page);
        }
      }
      return true;
    } catch (BadBlockException e) {
      chip.markBad(block);
      return false;
    }
  }

  private void requireBlank(int block) {
    if (!chip.isBlank(block)) {
      throw new FlashException(
          "block " + block + " is not erased: give --erase to load over what it holds");
    }
  }

  private IntStream goodBlocks() {
    return IntStream.range(firstBlock, chip.geometry().blocks())
        .filter(block -> !chip.isBad(block));
  }

  private int chipBytes() {
    return parity.isPresent() ? chip.geometry().rawPageSize() : pageBytes();
  }

  private int pageBytes() {
    return spare ? chip.geometry().rawPageSize() : chip.geometry().pageSize();
  }
}
