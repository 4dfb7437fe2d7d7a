/**
 * Error correction: which code a drive uses, what it has corrected, and raw pages as Linux protects
 * them.
 */
@NullMarked
package dev.womsim.device.ecc;

import org.jspecify.annotations.NullMarked;
