package dev.womsim.registers;

import java.util.Locale;

/** What an algorithm promises about finishing, however other processes run or stop. */
public enum Liveness {
  /** Every operation finishes. */
  WAIT_FREE,
  /** Some operation finishes; another can be held up for as long as writers have cells. */
  LOCK_FREE,
  /** Of the processes that keep running, at least k keep finishing. */
  K_LOCK_FREE,
  /** A stopped process can keep the others from their result. */
  BLOCKING;

  /** Returns the name as the papers spell it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
