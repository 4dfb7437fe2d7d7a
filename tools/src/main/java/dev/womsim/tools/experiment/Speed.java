package dev.womsim.tools.experiment;

/**
 * How fast a scheme runs on this machine.
 *
 * @param prefill seconds for a write to an empty drive
 * @param steady seconds for a write once GC, rewrites and second writes have begun
 * @param erasedPages pages erased for each such write
 */
record Speed(double prefill, double steady, double erasedPages) {}
