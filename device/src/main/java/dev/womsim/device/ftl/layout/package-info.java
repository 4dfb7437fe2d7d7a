/** The layouts of slots, each kind in a package below, and how a tag names them. */
@NullMarked
package dev.womsim.device.ftl.layout;

import org.jspecify.annotations.NullMarked;
