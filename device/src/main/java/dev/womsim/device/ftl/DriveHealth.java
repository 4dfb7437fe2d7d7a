package dev.womsim.device.ftl;

import java.util.List;

/**
 * How a drive stands.
 *
 * @param readOnly whether it has no room left to write, for good
 * @param badBlocks the blocks that it leaves alone, those from the factory included
 * @param spareBlocks how many more may go bad before the capacity no longer fits
 * @param findings what opening found torn or flipped and could mend, each as a sentence
 */
public record DriveHealth(boolean readOnly, int badBlocks, int spareBlocks, List<String> findings) {
  /** Takes a copy of the findings. */
  public DriveHealth {
    findings = List.copyOf(findings);
  }
}
