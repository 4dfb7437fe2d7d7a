package dev.womsim.device.image.chip;

import dev.womsim.device.fault.Age;
import dev.womsim.device.fault.Injector;
import dev.womsim.device.fault.Tear;
import dev.womsim.device.image.age.RawErrors;
import dev.womsim.device.image.age.StoredAge;
import dev.womsim.device.image.cells.LabelHint;
import dev.womsim.device.image.cells.PageStore;
import dev.womsim.device.image.cells.ProgramData;
import dev.womsim.device.image.cells.SharedPages;
import dev.womsim.device.image.file.Checksums;
import dev.womsim.device.image.file.ImageFile;
import dev.womsim.device.image.file.RedoRecord;
import dev.womsim.device.image.store.Addresses;
import dev.womsim.device.image.store.Changes;
import dev.womsim.device.image.store.HeapRegion;
import dev.womsim.device.image.store.ImageLayout;
import dev.womsim.device.image.store.ImageLayout.BlockWord;
import dev.womsim.device.image.store.Region;
import dev.womsim.device.image.store.Regions;
import dev.womsim.device.image.store.Store;
import dev.womsim.device.image.wear.HeapCounters;
import dev.womsim.device.image.wear.SlicedWear;
import dev.womsim.device.image.wear.WearCounters;
import dev.womsim.device.image.wear.WearPlanes;
import dev.womsim.device.nand.BlockCells;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Pairing;
import dev.womsim.device.nand.Polarity;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.view.CopyBack;
import dev.womsim.device.view.LabelShortcuts;
import dev.womsim.device.wear.CellWear;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A chip over the regions of any store. It checks each call, and hands it to the part in charge.
 */
public final class StoredChip implements Chip, Injector, CopyBack, LabelShortcuts {
  private static final byte[] NO_TAIL = {};

  private final ImageLayout layout;
  private final Regions regions;
  private final @Nullable Checksums checksums;
  private final PageStore pages;
  private final FaultModel faults;
  private final Power power = new Power();
  private final SlicedWear wear;
  private final @Nullable StoredAge age;
  private final @Nullable RawErrors errors;
  private final Programmer programmer;
  private final Eraser eraser;
  private final LabelHint labelHint;
  private final ProgramData data = new ProgramData();

  private StoredChip(
      ImageLayout layout,
      Regions regions,
      Changes changes,
      @Nullable Checksums checksums,
      Function<PageStore, WearCounters> counters) {
    this.layout = layout;
    this.regions = regions;
    this.checksums = checksums;
    this.pages = PageStore.of(layout, regions, changes, checksums);
    this.labelHint = new LabelHint(pages);
    this.faults = new FaultModel(layout.profile());
    this.wear = new SlicedWear(pages, counters.apply(pages));
    this.age = layout.profile().ageing().hasErrors() ? new StoredAge(pages, wear) : null;
    this.errors = age == null ? null : new RawErrors(age, layout.profile());
    this.programmer = new Programmer(pages, faults, power, errors);
    this.eraser = new Eraser(pages, wear, faults, power, age);
  }

  /** Returns a chip that ends with its process, over a store of zeros. */
  public static StoredChip passing(ImageLayout layout, Store store) {
    Regions regions = new Regions(layout, store);
    return new StoredChip(layout, regions, Changes.immediate(regions), null, WearPlanes::new);
  }

  public static StoredChip onHeap(ImageLayout layout) {
    Regions regions =
        new Regions(layout, () -> new HeapRegion(layout.redoRecord(), layout.regionSize()));
    return new StoredChip(
        layout, regions, Changes.immediate(regions), null, pages -> new HeapCounters(pages));
  }

  /** Returns the chip in an image, after checking its tables and finishing what a kill left. */
  public static StoredChip kept(ImageLayout layout, Store store, ImageFile file)
      throws IOException {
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
  public StoredChip leaveFactory() {
    faults.factoryBadBlocks().forEach(programmer::markAtFactory);
    return this;
  }

  @Override
  public Profile profile() {
    return layout.profile();
  }

  @Override
  public void read(int block, int page, int column, byte[] into, int offset, int length) {
    read(block, page, column, into, offset, length, NO_TAIL, 0);
  }

  @Override
  public void read(
      int block,
      int page,
      int column,
      byte[] into,
      int offset,
      int length,
      byte[] tail,
      int tailLength) {
    Region main = regions.main();
    Objects.checkFromIndexSize(offset, length, into.length);
    Objects.checkFromIndexSize(0, tailLength, tail.length);
    Addresses.requireInPage(layout.geometry(), block, page, column, length + tailLength);
    power.require();
    pages.load(block, page, column, into, offset, length);
    pages.load(block, page, column + length, tail, 0, tailLength);
    if (errors != null) {
      errors.apply(block, page, column, into, offset, length, tail, tailLength);
      errors.noteRead(block, page);
    }
    Polarity.flip(into, offset, length);
    Polarity.flip(tail, 0, tailLength);
    main.addToWord(ImageLayout.READS, 1);
  }

  @Override
  public void program(int block, int page, int column, byte[] from, int offset, int length) {
    program(block, page, column, from, offset, length, NO_TAIL, 0);
  }

  @Override
  public void program(
      int block,
      int page,
      int column,
      byte[] from,
      int offset,
      int length,
      byte[] tail,
      int tailLength) {
    requireOperable(block);
    Objects.checkFromIndexSize(offset, length, from.length);
    Objects.checkFromIndexSize(0, tailLength, tail.length);
    Addresses.requireInPage(layout.geometry(), block, page, column, length + tailLength);
    programmer.program(block, page, data.of(column, from, offset, length, tail, tailLength));
  }

  /** Cells of three bits would lie across the end of the data area. */
  @Override
  public void expectCopyBack() {
    Profile profile = profile();
    if (regions.main() instanceof HeapRegion
        && errors == null
        && profile.faults().bitFlips() + profile.faults().programFailures() == 0
        && profile.rules().restrictions().programUnit() == 0
        && profile.rules().restrictions().pairing() == Pairing.NONE
        && profile.rules().bitsPerCell() != 3) {
      pages.shared().begin();
    }
  }

  @Override
  public boolean mayCopyBack(int block, int page) {
    return pages.shared().frameOf(block, page) != SharedPages.NONE && !power.isCutComing();
  }

  @Override
  public void copyBack(
      int fromBlock, int fromPage, int block, int page, byte[] spare, int spareLength) {
    int pageSize = geometry().pageSize();
    requireOperable(block);
    Addresses.requireInPage(layout.geometry(), block, page, pageSize, spareLength);
    data.of(pageSize, spare, 0, spareLength, NO_TAIL, 0);
    if (!mayCopyBack(fromBlock, fromPage)
        || !programmer.copyBack(fromBlock, fromPage, block, page, spare, data)) {
      byte[] bytes = new byte[pageSize];
      pages.load(fromBlock, fromPage, 0, bytes, 0, pageSize);
      Polarity.flip(bytes, 0, pageSize);
      program(block, page, 0, bytes, 0, pageSize, spare, spareLength);
    }
  }

  @Override
  public void erase(int block) {
    requireOperable(block);
    eraser.erase(block);
  }

  @Override
  public void together(Runnable programs) {
    regions.requireWritable();
    pages.blocks().reserveRedo(Changes.MOST_HELD);
    pages.changes().hold(true);
    try {
      programs.run();
    } finally {
      pages.changes().hold(false);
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
    return pages.isBad(block);
  }

  @Override
  public void markBad(int block) {
    requireOperable(block);
    programmer.markBad(block);
  }

  @Override
  public BlockCells cellsOf(int block) {
    return new StoredCells(pages, power, faults, block);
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
  public Optional<Age> age() {
    return Optional.ofNullable(age);
  }

  @Override
  public Injector injector() {
    return this;
  }

  @Override
  public void cutPowerAt(long operation, Tear tear) {
    power.cutAt(operation, tear);
  }

  @Override
  public boolean hasPower() {
    return power.isOn();
  }

  @Override
  public void restorePower() {
    power.restore();
  }

  @Override
  public void flip(int block, int page, int bit) {
    regions.requireWritable();
    Addresses.requireBelow("bit", bit, geometry().rawPageSize() * Byte.SIZE);
    programmer.flip(block, page, bit);
  }

  @Override
  public int formatVersion() {
    return layout.version();
  }

  @Override
  public int markColumn() {
    return layout.markColumn();
  }

  @Override
  public boolean isWritable() {
    return regions.isWritable();
  }

  @Override
  public void followLabel(Supplier<OptionalInt> block) {
    if (checksums != null && regions.isWritable()) {
      labelHint.follow(block);
    }
  }

  @Override
  public OptionalInt labelBlock() {
    return labelHint.read();
  }

  @Override
  public <T> T unverified(Supplier<T> reads) {
    return pages.blocks().unverified(reads);
  }

  @Override
  public void sync() {
    regions.sync();
  }

  @Override
  public void close() {
    try {
      if (checksums != null && regions.isWritable()) {
        labelHint.save();
        checksums.sealAll();
        regions.settle();
      }
    } finally {
      regions.close();
    }
  }

  private void requireOperable(int block) {
    regions.requireWritable();
    layout.requireBlock(block);
    power.require();
  }
}
