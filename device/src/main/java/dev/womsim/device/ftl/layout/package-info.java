/** The layouts of slots on pages: fixed, packed and reused. Not a public API. */
@NullMarked
package dev.womsim.device.ftl.layout;

import org.jspecify.annotations.NullMarked;
