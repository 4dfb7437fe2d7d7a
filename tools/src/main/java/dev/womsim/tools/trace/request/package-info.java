/**
 * What all readers of traces share: a request, the options of reading, and devices. Not a public
 * API.
 */
@NullMarked
package dev.womsim.tools.trace.request;

import org.jspecify.annotations.NullMarked;
