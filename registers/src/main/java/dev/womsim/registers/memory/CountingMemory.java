package dev.womsim.registers.memory;

/** One process's view of a memory, which counts its steps. */
public final class CountingMemory implements Memory {
  private final Memory shared;
  private long steps;
  private long sets;

  /** Begins to count from zero. */
  public CountingMemory(Memory shared) {
    this.shared = shared;
  }

  /** Returns the steps since the last call. Called after each operation, it gives that one's. */
  public long takeSteps() {
    long taken = steps;
    steps = 0;
    return taken;
  }

  /** Returns how many of all steps so far have set a cell, whether or not it was clear. */
  public long sets() {
    return sets;
  }

  @Override
  public long cells() {
    return shared.cells();
  }

  @Override
  public boolean read(long cell) {
    steps++;
    return shared.read(cell);
  }

  @Override
  public void set(long cell) {
    steps++;
    sets++;
    shared.set(cell);
  }

  @Override
  public int roll(int sides) {
    return shared.roll(sides);
  }

  @Override
  public void setAll(long... cells) {
    steps += cells.length;
    sets += cells.length;
    shared.setAll(cells);
  }
}
