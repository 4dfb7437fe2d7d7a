package dev.womsim.device.ftl.format;

/**
 * Numbers everything that a drive keeps in slots: its label, then the logical pages, then one trim
 * record for as many logical pages as a page has bits.
 */
public record Keys(int logicalPages, int pageSize) {
  public static final int LABEL = 0;

  public int ofPage(int logicalPage) {
    return 1 + logicalPage;
  }

  public int ofTrimRecord(int group) {
    return 1 + logicalPages + group;
  }

  public boolean isPage(int key) {
    return key > LABEL && key <= logicalPages;
  }

  public boolean isTrimRecord(int key) {
    return key > logicalPages;
  }

  public int pageOf(int key) {
    return key - 1;
  }

  public int groupOf(int trimRecordKey) {
    return trimRecordKey - ofTrimRecord(0);
  }

  public int pagesPerGroup() {
    return pageSize * Byte.SIZE;
  }

  int groups() {
    return (logicalPages + pagesPerGroup() - 1) / pagesPerGroup();
  }

  public int count() {
    return ofTrimRecord(groups());
  }
}
