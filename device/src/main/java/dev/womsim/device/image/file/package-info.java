/** The image file: its header, mapping, redo record and checksums. Not a public API. */
@NullMarked
package dev.womsim.device.image.file;

import org.jspecify.annotations.NullMarked;
