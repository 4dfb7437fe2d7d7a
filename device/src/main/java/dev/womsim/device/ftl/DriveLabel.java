package dev.womsim.device.ftl;

/** What a drive says about itself: the name of its scheme, and its capacity. */
public record DriveLabel(String scheme, int logicalPages) {}
