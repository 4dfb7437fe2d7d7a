package dev.womsim.device.ftl.guard;

import dev.womsim.device.policy.Collector;

/** A collector whose faults are noted, and never thrown. */
public final class GuardedCollector {
  public static final int NONE = -1;

  private final String name;
  private final Collector collector;
  private final PolicyFault fault;

  public GuardedCollector(String name, Collector collector, PolicyFault fault) {
    this.name = "collector " + name;
    this.collector = collector;
    this.fault = fault;
  }

  public void start(int blocks, int fullLoad, long seed) {
    try {
      collector.start(blocks, fullLoad, seed);
    } catch (Throwable e) {
      fault.note(name, e);
    }
  }

  public void add(int block, int load) {
    try {
      collector.add(block, load);
    } catch (Throwable e) {
      fault.note(name, e);
    }
  }

  public void update(int block, int load) {
    try {
      collector.update(block, load);
    } catch (Throwable e) {
      fault.note(name, e);
    }
  }

  public void remove(int block) {
    try {
      collector.remove(block);
    } catch (Throwable e) {
      fault.note(name, e);
    }
  }

  /** Returns a block that is full, or else {@link #NONE}. */
  public int victim(boolean[] full) {
    try {
      int block = collector.victim();
      if (block >= 0 && block < full.length && full[block]) {
        return block;
      }
      fault.note(name, "picked block " + block + ", which is not among the full blocks");
    } catch (Throwable e) {
      fault.note(name, e);
    }
    return NONE;
  }
}
