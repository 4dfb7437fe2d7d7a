/** The placements, which pick a stream for each page. Not a public API. */
@NullMarked
package dev.womsim.device.ftl.place;

import org.jspecify.annotations.NullMarked;
