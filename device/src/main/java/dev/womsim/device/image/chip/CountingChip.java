package dev.womsim.device.image.chip;

import dev.womsim.device.fault.Ageing;
import dev.womsim.device.fault.Injector;
import dev.womsim.device.fault.WearOut;
import dev.womsim.device.image.store.Addresses;
import dev.womsim.device.image.store.Regions;
import dev.womsim.device.nand.BlockCells;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Counts;
import dev.womsim.device.nand.Geometry;
import dev.womsim.device.nand.Profile;
import dev.womsim.device.rules.PageRules;
import dev.womsim.device.rules.ProgramLog;
import dev.womsim.device.wear.CellWear;
import java.util.Objects;

/**
 * A chip that keeps no contents. It has all rules but that of units, no bit errors, and the same
 * failures at the same operations as a chip that has cells.
 */
public final class CountingChip implements Chip {
  private final Profile profile;
  private final Geometry geometry;
  private final PageRules rules;
  private final ProgramLog log;
  private final FaultModel faults;

  /** Whether no program can be refused or fail, but in a bad block. */
  private final boolean takesAnyProgram;

  private final long[] blockErases;

  /** One more than each block's highest programmed page, or 0. */
  private final int[] usedPages;

  private final boolean[] bad;

  private long reads;
  private long programs;
  private long erases;
  private boolean closed;

  public CountingChip(Profile profile) {
    if (profile.faults().bitFlips() > 0) {
      throw new IllegalArgumentException(
          "a chip that keeps no contents has no bits to flip: leave out the bit flips");
    }
    this.profile = profile;
    this.geometry = profile.geometry();
    this.rules = new PageRules(profile);
    this.log = new ProgramLog(rules, geometry);
    this.faults = new FaultModel(profile);
    this.takesAnyProgram =
        profile.rules().reprogramFreely() && profile.faults().programFailures() == 0;
    this.blockErases = new long[geometry.blocks()];
    this.usedPages = new int[geometry.blocks()];
    this.bad = new boolean[geometry.blocks()];
    faults.factoryBadBlocks().forEach(this::mark);
  }

  @Override
  public Profile profile() {
    return profile;
  }

  @Override
  public void read(int block, int page, int column, byte[] into, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, into.length);
    requireInPage(block, page, column, length);
    if (length > 0) {
      throw Refusals.noContents("nothing to read");
    }
    reads++;
  }

  @Override
  public void program(int block, int page, int column, byte[] from, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, from.length);
    requireInPage(block, page, column, length);
    if (bad[block]) {
      throw Refusals.bad("program", block);
    }
    if (!takesAnyProgram) {
      rules.require(log, block, page);
      log.add(block, page);
    }
    usedPages[block] = Math.max(usedPages[block], page + 1);
    programs++;
    if (!takesAnyProgram && faults.programFails(programs - 1)) {
      bad[block] = true;
      throw Refusals.failedProgram(block, page);
    }
  }

  @Override
  public void erase(int block) {
    if (isBad(block)) {
      throw Refusals.bad("erase", block);
    }
    boolean worn = blockErases[block] >= faults.lifeOf(block) || isWornByErrors(block);
    if (worn || faults.eraseFails(block, blockErases[block])) {
      bad[block] = true;
      throw Refusals.failedErase(block, worn, blockErases[block]);
    }
    log.clear(block, 0, usedPages[block]);
    usedPages[block] = 0;
    blockErases[block]++;
    erases++;
  }

  @Override
  public void together(Runnable several) {
    several.run();
  }

  @Override
  public boolean isBlank(int block) {
    requireBlock(block);
    return usedPages[block] == 0;
  }

  @Override
  public boolean isBad(int block) {
    requireBlock(block);
    return bad[block];
  }

  @Override
  public void markBad(int block) {
    requireBlock(block);
    mark(block);
    programs++;
  }

  @Override
  public BlockCells cellsOf(int block) {
    throw Refusals.noContents("no cells");
  }

  @Override
  public Counts counts() {
    requireOpen();
    return new Counts(reads, programs, erases, 0);
  }

  @Override
  public long blockWear(int block) {
    requireBlock(block);
    return blockErases[block];
  }

  @Override
  public CellWear cellWear() {
    return NoCellWear.INSTANCE;
  }

  @Override
  public Injector injector() {
    throw Refusals.noContents("no cells to tear or flip");
  }

  @Override
  public void sync() {
    requireOpen();
  }

  @Override
  public void close() {
    closed = true;
  }

  /** It cannot see which cells are programmed, or programmed again, so each erase is one cycle. */
  private boolean isWornByErrors(int block) {
    Ageing ageing = profile.ageing();
    return ageing.wearsOut()
        && ageing.hasErrors()
        && new WearOut(ageing, profile.ecc())
            .isReachedAt(new double[] {(double) (ageing.cycles() + blockErases[block])});
  }

  private void mark(int block) {
    bad[block] = true;
    usedPages[block] = Math.max(1, usedPages[block]);
  }

  private void requireInPage(int block, int page, int column, int length) {
    requireOpen();
    Addresses.requireInPage(geometry, block, page, column, length);
  }

  private void requireBlock(int block) {
    requireOpen();
    Addresses.requireBelow("block", block, bad.length);
  }

  private void requireOpen() {
    if (closed) {
      throw Regions.closed();
    }
  }
}
