package dev.womsim.device.ftl;

import dev.womsim.device.ftl.Fitting.FittedScheme;
import dev.womsim.device.ftl.counting.CountedCells;
import dev.womsim.device.ftl.counting.SlotModel;
import dev.womsim.device.ftl.format.Keys;
import dev.womsim.device.ftl.format.Label;
import dev.womsim.device.ftl.guard.Ownership;
import dev.womsim.device.ftl.map.DriveState;
import dev.womsim.device.ftl.medium.FirstBlocks;
import dev.womsim.device.ftl.medium.Medium;
import dev.womsim.device.ftl.recovery.Recovery;
import dev.womsim.device.ftl.slots.SlotLayout;
import dev.womsim.device.nand.BadBlockMark;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.FlashException;
import dev.womsim.device.nand.PowerCutException;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Puts an FTL on a chip: a new one, one that only counts, or the one that the chip holds. */
record FtlFactory(Chip chip, DriveConfig config) {
  Ftl format(Scheme scheme, int logicalPages, int reservedBlocks) {
    FittedScheme fitted = Fitting.of(scheme, FirstBlocks.of(chip, reservedBlocks).profile());
    requireFormatFor(fitted);
    Chip own =
        Medium.withParity(FirstBlocks.of(Medium.of(chip), reservedBlocks), fitted.programsOfPage());
    BitSet bad = badBlocksOf(own);
    requireFit(fitted, logicalPages, bad.cardinality());
    Label label =
        new Label(logicalPages, Recovery.firstFreeSequence(chip), reservedBlocks, scheme.name());
    DriveState state = new DriveState(fitted.layout(), fitted.layout().stored(own), label, bad);
    Ftl ftl = new Ftl(own, scheme, fitted.codec(), state, config);
    if (fitted.codec() instanceof PlainCodec) {
      state.slots.expectCopyBack();
    }
    new Ownership(chip).noteChange();
    bad.stream().filter(block -> !BadBlockMark.isOn(chip, block)).forEach(chip::markBad);
    ftl.format();
    return ftl;
  }

  Ftl counting(Calibration calibration, int logicalPages) {
    Scheme scheme = calibration.scheme();
    FittedScheme fitted = Fitting.of(scheme, chip.profile());
    BitSet bad = badBlocksOf(chip);
    requireFit(fitted, logicalPages, bad.cardinality());
    if (chip.counts().programs() > 0) {
      throw new IllegalArgumentException(
          "the chip has been written, and a counting drive would destroy that: use a new one");
    }
    Chip own = Medium.withParity(Medium.of(chip), fitted.programsOfPage());
    SlotLayout layout = fitted.layout().forCounting(calibration.distributions().leastUsedBytes());
    if (calibration.expectsTrims() && fitted.layout().tagsPerSlot() > layout.tagsPerSlot()) {
      layout = fitted.layout();
    }
    SlotModel model = calibration.newModel();
    CountedCells cells =
        new CountedCells(own, new Keys(logicalPages, chip.geometry().pageSize()), model);
    DriveState state =
        new DriveState(
            layout, layout.counted(own, cells), new Label(logicalPages, 0, 0, scheme.name()), bad);
    state.counted = cells;
    cells.follow(state.map::keyIn);
    Ftl ftl = new Ftl(own, scheme, new CountedCodec(fitted.codec(), model), state, config);
    ftl.format();
    return ftl;
  }

  Ftl open(Function<String, Scheme> schemes) {
    Recovery recovery =
        Recovery.of(chip)
            .flatMap(Recovery::withoutReservedBlocks)
            .orElseThrow(() -> new FlashException("the chip holds no drive: format it first"));
    Label label = recovery.label();
    Chip own = recovery.chip();
    Scheme scheme = schemes.apply(label.scheme());
    FittedScheme fitted =
        Optional.of(scheme)
            .filter(given -> given.name().equals(label.scheme()))
            .map(given -> Fitting.of(given, FirstBlocks.of(chip, label.reservedBlocks()).profile()))
            .filter(given -> given.layout().shape() == recovery.shape())
            .orElseThrow(
                () ->
                    new FlashException(
                        "the drive was written by "
                            + label.scheme()
                            + ", not by this "
                            + scheme.name()
                            + ": open it with its own scheme"));
    // A drive opens however many blocks it has lost since it was new, and makes do with fewer
    // streams.
    if (config.extraBlocks() > 0) {
      requireFit(fitted, label.logicalPages(), own.profile().faults().badBlocks());
    }
    return new Ftl(
        own,
        scheme,
        fitted.codec(),
        recovery.rebuild(fitted.layout(), fitted, config.trimsAreHints()),
        config);
  }

  /**
   * Sees to it that a drive which has run out of slots is read-only when it is opened too. Opening
   * may find room that it had given up, and each failure to use that costs a block.
   */
  void keepReadOnly(Ftl ended) {
    for (int tries = 0;
        tries < chip.geometry().blocks() && ended.needsSealToStayReadOnly();
        tries++) {
      Optional<Ftl> opened = reopen(ended).filter(Ftl::hasRoomForLastSeal);
      try {
        opened.ifPresent(Ftl::sealReadOnly);
        return;
      } catch (ReadOnlyException e) {
        // The next opening will show whether any room is left.
      }
    }
  }

  /** Returns nothing for a drive that keeps no contents, or whose chip is too damaged to open. */
  Optional<Ftl> reopen(Ftl old) {
    try {
      return old.keepsContents() ? Optional.of(open(name -> old.scheme())) : Optional.empty();
    } catch (PowerCutException e) {
      throw e;
    } catch (FlashException e) {
      return Optional.empty();
    }
  }

  private void requireFormatFor(FittedScheme fitted) {
    boolean isNew =
        fitted.scheme().passes() != Passes.ONE
            || fitted.scheme().buffersWrites()
            || (fitted.scheme().packsPages() && chip.geometry().spareSize() == 0);
    if (isNew && chip.formatVersion() == 1) {
      throw new IllegalArgumentException(
          fitted.scheme().name() + " needs an image of format 2 here: upgrade this one first");
    }
  }

  private static BitSet badBlocksOf(Chip chip) {
    BitSet bad = new BitSet();
    IntStream.range(0, chip.geometry().blocks()).filter(chip::isBad).forEach(bad::set);
    return bad;
  }

  private void requireFit(FittedScheme fitted, int logicalPages, int badBlocks) {
    SlotLayout layout = fitted.layout();
    int setAside = badBlocks + config.extraBlocks();
    int most = layout.maxLogicalPages(setAside);
    if (logicalPages >= 1 && logicalPages <= most) {
      return;
    }
    String cause =
        logicalPages
            + " logical pages do not fit: "
            + fitted.scheme().name()
            + " holds up to "
            + most
            + " on this chip";
    if (logicalPages < 1 || config.extraBlocks() == 0) {
      throw new IllegalArgumentException(cause + "; change the capacity or add blocks");
    }
    long needed =
        (long) setAside + layout.blocksFor(new Keys(logicalPages, layout.geometry().pageSize()));
    throw new IllegalArgumentException(
        cause
            + " with "
            + config.streams()
            + " open and "
            + config.reserve()
            + " erased blocks; at that capacity it needs "
            + needed
            + " blocks, not "
            + layout.geometry().blocks()
            + ". Use fewer streams or a smaller reserve, or format it with up to "
            + most
            + " logical pages");
  }

  /** Has a model do to sketches what a codec would do to cells. The drive prepares the model. */
  private record CountedCodec(
      int dataBytes, boolean rewritesInPlace, boolean studiesOldSlot, SlotModel model)
      implements PageCodec {
    CountedCodec(PageCodec real, SlotModel model) {
      this(real.dataBytes(), real.rewritesInPlace(), real.studiesOldSlot(), model);
    }

    @Override
    public void prepare(byte[] page) {}

    @Override
    public void prepareMove(byte[] slot) {}

    @Override
    public void place(byte[] slot) {
      model.place(slot);
    }

    @Override
    public void encode(byte[] from, int offset, int length, byte[] slot) {
      model.place(slot);
    }

    @Override
    public void renew(byte[] slot) {
      model.renew(slot);
    }

    @Override
    public boolean rewrite(byte[] slot) {
      return model.rewrite(slot);
    }

    @Override
    public void read(byte[] slot, byte[] page) {}
  }
}
