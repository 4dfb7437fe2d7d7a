package dev.womsim.device.wear;

/**
 * Wear over a set of blocks or cells, in erase cycles.
 *
 * @param mean the mean over the whole set, unused members included
 * @param max the wear of the most worn member
 */
public record Wear(double mean, long max) {}
