/** The base of every chip that wraps another. Not a public API. */
@NullMarked
package dev.womsim.device.view;

import org.jspecify.annotations.NullMarked;
