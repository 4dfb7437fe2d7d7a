package dev.womsim.registers;

import dev.womsim.device.nand.Chip;
import dev.womsim.registers.check.Checker;
import dev.womsim.registers.check.Consistency;
import dev.womsim.registers.check.Script;
import dev.womsim.registers.object.Renewable;
import dev.womsim.registers.renewal.Renewing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An entry of the catalog: an algorithm with its claims, ready to be laid out for any dimensions.
 */
public final class Design {
  interface Layout {
    Renewable of(Dimensions dimensions, long cells);
  }

  /** A case for the checker that is small, and yet reaches the algorithm's hard parts. */
  public record Case(int bits, long cells, Script script) {
    /** Returns the dimensions that the script calls for. */
    public Dimensions dimensions() {
      return Dimensions.of(bits, script.writers(), script.processes().size() - script.writers());
    }
  }

  private final String name;
  private final ObjectType type;
  private final Layout layout;

  // Set by the catalog, before anyone else sees the design.
  private Liveness liveness = Liveness.WAIT_FREE;
  private Consistency consistency = Consistency.LINEARIZABLE;
  private int maxWriters = Dimensions.MAX_PROCESSES;
  private int maxReaders = Dimensions.MAX_PROCESSES;
  private int defaultBits = 8;
  private boolean broken;
  private final List<Case> cases = new ArrayList<>();

  Design(String name, ObjectType type, Layout layout) {
    this.name = name;
    this.type = type;
    this.layout = layout;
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
    return Dimensions.of(defaultBits, Math.min(4, maxWriters), Math.min(2, maxReaders));
  }

  /** Returns the cases that the checker tries unless it is given another. */
  public List<Case> cases() {
    return List.copyOf(cases);
  }

  /**
   * Lays out a bare object, whose writes fail once its cells run out.
   *
   * @throws IllegalArgumentException if the dimensions or the cells do not suit the algorithm
   */
  public Renewable build(Dimensions dimensions, long cells) {
    if (dimensions.writers() > maxWriters || dimensions.readers() > maxReaders) {
      throw new IllegalArgumentException(
          name
              + " has room for one "
              + (dimensions.writers() > maxWriters ? "writer" : "reader")
              + ": use fewer, or another algorithm");
    }
    return layout
        .of(dimensions, cells)
        .wrapping((process, handle) -> new Guarded(handle, process, type, dimensions));
  }

  /** Opens an object that renews itself in some blocks of a chip, as {@link Renewing#open} does. */
  public Renewing open(Chip chip, int firstBlock, int blocks, Dimensions dimensions) {
    String identity =
        name
            + " "
            + dimensions.bits()
            + " "
            + dimensions.writers()
            + " "
            + dimensions.readers()
            + " "
            + dimensions.threshold();
    return Renewing.open(
        chip,
        firstBlock,
        blocks,
        dimensions.processes(),
        identity,
        cells -> build(dimensions, cells));
  }

  /** Returns a checker for an object of this design, which holds it to a condition. */
  public Checker checker(Dimensions dimensions, long cells, Consistency condition) {
    if (!type.allows(condition)) {
      throw new IllegalArgumentException(
          "'" + condition.label() + "' means nothing for " + name + ": use " + consistency.label());
    }
    Checker checker =
        new Checker(build(dimensions, cells), cells, type.specification(dimensions), condition);
    return liveness == Liveness.BLOCKING ? checker.mayBlock() : checker;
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

  Design broken() {
    broken = true;
    return this;
  }

  Design checkedBy(int bits, long cells, String... scripts) {
    Arrays.stream(scripts)
        .forEach(script -> cases.add(new Case(bits, cells, Script.parse(script))));
    return this;
  }
}
