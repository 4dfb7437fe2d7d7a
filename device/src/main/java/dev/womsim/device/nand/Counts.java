package dev.womsim.device.nand;

/**
 * What a chip has done.
 *
 * @param reads reads of a page or of part of one
 * @param programs programs of a page or of part of one
 * @param erases block erases
 * @param cellsProgrammed changes of a cell to a higher level, such as from erased to programmed
 */
public record Counts(long reads, long programs, long erases, long cellsProgrammed) {
  /** Returns what was done between an earlier reading and this one. */
  public Counts since(Counts earlier) {
    return new Counts(
        reads - earlier.reads,
        programs - earlier.programs,
        erases - earlier.erases,
        cellsProgrammed - earlier.cellsProgrammed);
  }
}
