package dev.womsim.tools.counting;

import dev.womsim.device.ftl.Calibration;
import dev.womsim.tools.workload.PageWrite;

/** Gives the sizes of a host's writes, in place of their bytes. One thread uses an instance. */
public interface WriteSizes {
  Calibration.Sizes ofPrefill(int logicalPage);

  Calibration.Sizes of(PageWrite write);

  default void trim(int first, int pages) {}
}
