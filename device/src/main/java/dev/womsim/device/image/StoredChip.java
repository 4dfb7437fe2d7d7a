package dev.womsim.device.image;

import dev.womsim.device.fault.Injector;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.image.ImageLayout.BlockWord;
import dev.womsim.device.nand.BlockCells;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.wear.CellWear;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A chip over the regions of any store. It checks each call, and hands it to the part in charge.
 */
final class StoredChip implements Chip, Injector {
  private final ImageLayout layout;
  private final Regions regions;
  private final @Nullable Checksums checksums;
  private final Parts parts;
  private final SlicedWear wear;
  private final Programmer programmer;
  private final Eraser eraser;

  private StoredChip(
      ImageLayout layout,
      Regions regions,
      Changes changes,
      @Nullable Checksums checksums,
      Function<Parts, WearCounters> counters) {
    this.layout = layout;
    this.regions = regions;
    this.checksums = checksums;
    this.parts = Parts.of(layout, regions, changes, checksums);
    this.wear = new SlicedWear(parts, counters.apply(parts));
    this.programmer = new Programmer(parts);
    this.eraser = new Eraser(parts, wear);
  }

  /** Returns a chip that ends with its process, over a store of zeros. */
  static StoredChip passing(ImageLayout layout, Store store) {
    Regions regions = new Regions(layout, store);
    return new StoredChip(layout, regions, Changes.immediate(regions), null, WearPlanes::new);
  }

  static StoredChip onHeap(ImageLayout layout) {
    Regions regions =
        new Regions(layout, () -> new HeapRegion(layout.redoRecord(), layout.regionSize()));
    return new StoredChip(
        layout, regions, Changes.immediate(regions), null, parts -> new HeapCounters(layout));
  }

  /** Returns the chip in an image, after checking its tables and finishing what a kill left. */
  static StoredChip kept(ImageLayout layout, Store store, ImageFile file) throws IOException {
    Regions regions = new Regions(layout, store);
    Checksums checksums = new Checksums(layout, regions, file);
    RedoRecord redo = new RedoRecord(layout, regions, file);
    checksums.verifyTables();
    checksums.unsealTables();
    redo.replay();
    checksums.verifyWords();
    StoredChip chip = new StoredChip(layout, regions, redo, checksums, WearPlanes::new);
    chip.eraser.resume();
    return chip;
  }

  /** Gives a new chip its bad blocks. */
  StoredChip leaveFactory() {
    parts.dice().factoryBadBlocks().forEach(programmer::markAtFactory);
    return this;
  }

  @Override
  public Profile profile() {
    return layout.profile();
  }

  @Override
  public void read(int block, int page, int column, byte[] into, int offset, int length) {
    Region main = regions.main();
    Objects.checkFromIndexSize(offset, length, into.length);
    Refusals.requireInPage(layout.geometry(), block, page, column, length);
    parts.power().require();
    parts.load(block, page, column, into, offset, length);
    Polarity.flip(into, offset, length);
    main.addToWord(ImageLayout.READS, 1);
  }

  @Override
  public void program(int block, int page, int column, byte[] from, int offset, int length) {
    requireOperable(block);
    Objects.checkFromIndexSize(offset, length, from.length);
    Refusals.requireInPage(layout.geometry(), block, page, column, length);
    programmer.program(block, page, column, from, offset, length);
  }

  @Override
  public void erase(int block) {
    requireOperable(block);
    eraser.erase(block);
  }

  @Override
  public void together(Runnable programs) {
    regions.requireWritable();
    parts.blocks().reserveRedo(Changes.MOST_HELD);
    parts.changes().hold(true);
    try {
      programs.run();
    } finally {
      parts.changes().hold(false);
    }
  }

  @Override
  public boolean isBlank(int block) {
    layout.requireBlock(block);
    return regions.usedPages(block) == 0;
  }

  @Override
  public boolean isBad(int block) {
    layout.requireBlock(block);
    return parts.isBad(block);
  }

  @Override
  public void markBad(int block) {
    requireOperable(block);
    programmer.markBad(block);
  }

  @Override
  public BlockCells cellsOf(int block) {
    return new StoredCells(parts, block);
  }

  @Override
  public Counts counts() {
    Region main = regions.main();
    return new Counts(
        main.word(ImageLayout.READS),
        main.word(ImageLayout.PROGRAMS),
        main.word(ImageLayout.ERASES),
        main.word(ImageLayout.CELLS_PROGRAMMED));
  }

  @Override
  public long blockWear(int block) {
    layout.requireBlock(block);
    return regions.get(block, BlockWord.ERASES);
  }

  @Override
  public CellWear cellWear() {
    return wear;
  }

  @Override
  public Injector injector() {
    return this;
  }

  @Override
  public void cutPowerAt(long operation, Tear tear) {
    parts.power().cutAt(operation, tear);
  }

  @Override
  public boolean hasPower() {
    return parts.power().isOn();
  }

  @Override
  public void restorePower() {
    parts.power().restore();
  }

  @Override
  public void flip(int block, int page, int bit) {
    regions.requireWritable();
    Refusals.requireBelow("bit", bit, geometry().rawPageSize() * Byte.SIZE);
    programmer.flip(block, page, bit);
  }

  @Override
  public void sync() {
    regions.sync();
  }

  @Override
  public void close() {
    try {
      if (checksums != null && regions.isWritable()) {
        checksums.sealAll();
        regions.sync();
      }
    } finally {
      regions.close();
    }
  }

  private void requireOperable(int block) {
    regions.requireWritable();
    layout.requireBlock(block);
    parts.power().require();
  }
}
