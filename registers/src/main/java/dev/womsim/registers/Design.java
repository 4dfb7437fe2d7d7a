package dev.womsim.registers;

import dev.womsim.device.nand.Chip;
import dev.womsim.registers.check.Checker;
import dev.womsim.registers.check.Consistency;
import dev.womsim.registers.check.Script;
import dev.womsim.registers.check.Specification;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.object.Renewable;
import dev.womsim.registers.renewal.Renewing;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.Construction;
import dev.womsim.registers.rewritable.Strength;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An entry of the catalog: an algorithm with its claims, ready to be laid out for any dimensions.
 */
public final class Design {
  interface Layout {
    Renewable of(Dimensions dimensions, long cells);
  }

  /** A case for the checker that is small, and yet reaches the algorithm's hard parts. */
  public record Case(int bits, int k, long cells, Script script) {
    /** Returns the dimensions that the script calls for. */
    public Dimensions dimensions() {
      return Dimensions.of(bits, script.writers(), script.processes().size() - script.writers())
          .withK(k);
    }
  }

  private final String name;
  private final ObjectType type;

  // One of the two is there.
  private final @Nullable Layout layout;
  private final @Nullable Function<Dimensions, Construction> blueprint;

  // Set by the catalog, before anyone else sees the design.
  private Liveness liveness = Liveness.WAIT_FREE;
  private Consistency consistency = Consistency.LINEARIZABLE;
  private int maxWriters = Dimensions.MAX_PROCESSES;
  private int maxReaders = Dimensions.MAX_PROCESSES;
  private int defaultBits = 8;
  private int maxBits = Dimensions.NARROW_BITS;
  private int defaultK;
  private boolean broken;
  private final List<Case> cases = new ArrayList<>();

  Design(String name, ObjectType type, Layout layout) {
    this(name, type, layout, null);
  }

  Design(String name, ObjectType type, Function<Dimensions, Construction> blueprint) {
    this(name, type, null, blueprint);
  }

  private Design(
      String name,
      ObjectType type,
      @Nullable Layout layout,
      @Nullable Function<Dimensions, Construction> blueprint) {
    this.name = name;
    this.type = type;
    this.layout = layout;
    this.blueprint = blueprint;
  }

  /**
   * Tells whether it works on rewritable registers, through {@link #construct}, and not on cells.
   */
  public boolean isConstruction() {
    return blueprint != null;
  }

  /** Tells whether {@link Dimensions#k} means anything to it. */
  public boolean hasK() {
    return defaultK > 0;
  }

  /** Returns the name in the catalog. */
  public String name() {
    return name;
  }

  /** Returns what the object does. */
  public ObjectType type() {
    return type;
  }

  /** Returns the guarantee of progress. */
  public Liveness liveness() {
    return liveness;
  }

  /** Returns the condition that the algorithm claims to meet. */
  public Consistency consistency() {
    return consistency;
  }

  /** Tells whether the algorithm is here to show how its claim fails. */
  public boolean isBroken() {
    return broken;
  }

  /** Returns the most writers. */
  public int maxWriters() {
    return maxWriters;
  }

  /** Returns the most readers. */
  public int maxReaders() {
    return maxReaders;
  }

  /** Returns dimensions that suit the algorithm. */
  public Dimensions defaults() {
    return Dimensions.of(defaultBits, Math.min(4, maxWriters), Math.min(2, maxReaders))
        .withK(Math.max(1, defaultK));
  }

  /** Returns the cases that the checker tries unless it is given another. */
  public List<Case> cases() {
    return List.copyOf(cases);
  }

  /**
   * Lays out a bare object, whose writes fail once its cells run out. It has the layout of format
   * 1; {@link Renewable#revised} gives the newest.
   *
   * @throws IllegalArgumentException if the dimensions or the cells do not suit the algorithm
   */
  public Renewable build(Dimensions dimensions, long cells) {
    requireWithinLimits(dimensions);
    if (layout == null) {
      throw new IllegalArgumentException(
          name + " works on rewritable registers: construct it on a bank");
    }
    return layout
        .of(dimensions, cells)
        .wrapping((process, handle) -> new Guarded(handle, process, type, dimensions, true));
  }

  /**
   * Lays out an object on rewritable registers.
   *
   * @throws IllegalArgumentException if the dimensions do not suit it, or need too many registers
   */
  public Construction construct(Dimensions dimensions) {
    requireWithinLimits(dimensions);
    if (blueprint == null) {
      throw new IllegalArgumentException(
          name + " works on write-once cells, and has no base registers");
    }
    Construction bare = blueprint.apply(dimensions);
    return new Construction() {
      @Override
      public BankLayout layout() {
        return bare.layout();
      }

      @Override
      public Handle join(int process, Bank bank) {
        return new Guarded(bare.join(process, bank), process, type, dimensions, false);
      }
    };
  }

  /** Opens an object that renews itself in some blocks of a chip, as {@link Renewing#open} does. */
  public Renewing open(Chip chip, int firstBlock, int blocks, Dimensions dimensions) {
    return Renewing.open(
        chip,
        firstBlock,
        blocks,
        dimensions.processes(),
        identity(dimensions),
        cells -> build(dimensions, cells));
  }

  /** Opens such an object without changing the chip, as {@link Renewing#openReadOnly} does. */
  public Renewing openReadOnly(Chip chip, int firstBlock, int blocks, Dimensions dimensions) {
    return Renewing.openReadOnly(
        chip,
        firstBlock,
        blocks,
        dimensions.processes(),
        identity(dimensions),
        cells -> build(dimensions, cells));
  }

  private String identity(Dimensions d) {
    return name + " " + d.bits() + " " + d.writers() + " " + d.readers() + " " + d.threshold();
  }

  /** Returns a checker that holds an object to a condition. A construction takes no cells. */
  public Checker checker(Dimensions dimensions, long cells, Consistency condition) {
    if (isConstruction()) {
      return checker(dimensions, UnaryOperator.identity(), condition);
    }
    Checker checker =
        new Checker(
            build(dimensions, cells).revised(),
            cells,
            specificationFor(dimensions, condition),
            condition);
    return liveness == Liveness.BLOCKING ? checker.mayBlock() : checker;
  }

  /** Returns a checker for the object as it renews itself, as {@link Checker#renewing} does. */
  public Checker renewalChecker(
      Dimensions dimensions, long cells, int renewEvery, Consistency condition) {
    return Checker.renewing(
        build(dimensions, cells).revised(),
        cells,
        renewEvery,
        specificationFor(dimensions, condition),
        condition);
  }

  /** Returns a checker for a construction, with all its base registers of one strength. */
  public Checker checker(Dimensions dimensions, Strength base, Consistency condition) {
    return checker(dimensions, registers -> registers.with(base), condition);
  }

  private Checker checker(
      Dimensions dimensions, UnaryOperator<BankLayout> change, Consistency condition) {
    Construction construction = construct(dimensions);
    return new Checker(
        construction,
        change.apply(construction.layout()),
        specificationFor(dimensions, condition),
        condition);
  }

  private Specification<?> specificationFor(Dimensions dimensions, Consistency condition) {
    if (!type.allows(condition)) {
      throw new IllegalArgumentException(
          "'" + condition.label() + "' means nothing for " + name + ": use " + consistency.label());
    }
    return type.specification(dimensions);
  }

  private void requireWithinLimits(Dimensions dimensions) {
    if (dimensions.writers() > maxWriters || dimensions.readers() > maxReaders) {
      throw new IllegalArgumentException(
          name
              + " has room for one "
              + (dimensions.writers() > maxWriters ? "writer" : "reader")
              + ": use fewer, or another algorithm");
    }
    if (dimensions.bits() > maxBits) {
      throw new IllegalArgumentException(
          name
              + " has room for "
              + maxBits
              + (maxBits == 1 ? " bit" : " bits")
              + ": use fewer, 'wide' for up to 64, or 'buffered' for any width");
    }
  }

  Design with(Liveness progress) {
    liveness = progress;
    return this;
  }

  Design with(Consistency condition) {
    consistency = condition;
    return this;
  }

  Design oneWriter() {
    maxWriters = 1;
    return this;
  }

  Design oneReader() {
    maxReaders = 1;
    return this;
  }

  Design bits(int bits) {
    defaultBits = bits;
    return this;
  }

  Design atMost(int bits) {
    maxBits = bits;
    defaultBits = Math.min(defaultBits, bits);
    return this;
  }

  Design k(int k) {
    defaultK = k;
    return this;
  }

  Design broken() {
    broken = true;
    return this;
  }

  Design checkedBy(int bits, long cells, String... scripts) {
    return addCases(bits, 1, cells, scripts);
  }

  Design checkedWithK(int bits, int k, String... scripts) {
    return addCases(bits, k, 0, scripts);
  }

  private Design addCases(int bits, int k, long cells, String... scripts) {
    Arrays.stream(scripts)
        .forEach(script -> cases.add(new Case(bits, k, cells, Script.parse(script))));
    return this;
  }
}
