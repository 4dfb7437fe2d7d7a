/** The bytes that a drive adds to its pages: tags, the label and checksums. Not a public API. */
@NullMarked
package dev.womsim.device.ftl.format;

import org.jspecify.annotations.NullMarked;
