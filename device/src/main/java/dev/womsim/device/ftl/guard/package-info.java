/** Keeps a faulty collector or placement from harming the drive. Not a public API. */
@NullMarked
package dev.womsim.device.ftl.guard;

import org.jspecify.annotations.NullMarked;
