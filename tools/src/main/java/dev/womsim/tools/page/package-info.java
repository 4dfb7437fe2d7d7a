/**
 * Self-contained HTML pages, and the saving of their figures.
 *
 * <p>A page has no script. A PNG is 2,250 dots wide, and the letters in an SVG are outlines, so it
 * needs no font. Curves have Okabe and Ito's colours and differ in their markers too, and maps use
 * viridis, so both suit colour-blind readers. The maps of one figure share a colour scale. Only the
 * options that draw load any graphics.
 */
@NullMarked
package dev.womsim.tools.page;

import org.jspecify.annotations.NullMarked;
