/** What a drive keeps in memory. Not a public API. */
@NullMarked
package dev.womsim.device.ftl.map;

import org.jspecify.annotations.NullMarked;
