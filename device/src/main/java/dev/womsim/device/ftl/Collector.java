package dev.womsim.device.ftl;

/** The policy that picks which full block to collect. */
interface Collector {
  /** Makes a full block a candidate. */
  void add(int block, int validSlots);

  /** Tells that a candidate has lost a valid slot. */
  void update(int block, int validSlots);

  /** Picks a candidate, which then is none any more. */
  int takeVictim();
}
