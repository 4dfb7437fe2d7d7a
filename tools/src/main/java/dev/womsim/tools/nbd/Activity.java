package dev.womsim.tools.nbd;

import dev.womsim.device.ftl.DriveCounts;
import dev.womsim.device.nand.Counts;

/**
 * What a served drive or chip has done so far.
 *
 * @param zeroings requests to write zeroes
 * @param errors requests that were refused or failed
 */
public record Activity(
    long connections,
    long reads,
    long writes,
    long trims,
    long zeroings,
    long flushes,
    long errors,
    long bytesRead,
    long bytesWritten,
    DriveCounts drive,
    boolean reprogrammedBytes,
    Counts chip) {}
