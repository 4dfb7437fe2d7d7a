/** Open, full and erased blocks: allocation and wear levelling. Not a public API. */
@NullMarked
package dev.womsim.device.ftl.blocks;

import org.jspecify.annotations.NullMarked;
