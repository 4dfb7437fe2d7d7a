package dev.womsim.device.ftl;

/**
 * Numbers everything that a drive keeps in slots: its label, then the logical pages, then one trim
 * record for as many logical pages as a page has bits.
 */
record Keys(int logicalPages, int pageSize) {
  static final int LABEL = 0;

  int ofPage(int logicalPage) {
    return 1 + logicalPage;
  }

  int ofTrimRecord(int group) {
    return 1 + logicalPages + group;
  }

  boolean isPage(int key) {
    return key > LABEL && key <= logicalPages;
  }

  boolean isTrimRecord(int key) {
    return key > logicalPages;
  }

  int pageOf(int key) {
    return key - 1;
  }

  int groupOf(int trimRecordKey) {
    return trimRecordKey - ofTrimRecord(0);
  }

  int pagesPerGroup() {
    return pageSize * Byte.SIZE;
  }

  int groups() {
    return (logicalPages + pagesPerGroup() - 1) / pagesPerGroup();
  }

  int count() {
    return ofTrimRecord(groups());
  }
}
