package dev.womsim.device.ftl;

/** Stands in for a scheme's codec where slots are only counted, and so does no work. */
record CountedCodec(int dataBytes, boolean rewritesInPlace) implements PageCodec {
  static CountedCodec of(PageCodec real) {
    return new CountedCodec(real.dataBytes(), real.rewritesInPlace());
  }

  @Override
  public void prepare(byte[] page) {}

  @Override
  public void prepareMove(byte[] slot) {}

  @Override
  public void place(byte[] slot) {}

  @Override
  public void encode(byte[] from, int offset, int length, byte[] slot) {}

  @Override
  public void renew(byte[] slot) {}

  /** The slots know how many writes they have left. */
  @Override
  public boolean rewrite(byte[] slot) {
    return true;
  }

  @Override
  public void read(byte[] slot, byte[] page) {}
}
