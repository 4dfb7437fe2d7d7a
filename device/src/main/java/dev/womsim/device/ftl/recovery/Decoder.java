package dev.womsim.device.ftl.recovery;

/** Turns a slot's cells back into its page. */
public interface Decoder {
  /** Returns false if the cells hold no whole page. */
  boolean read(byte[] cells, byte[] page);

  /** Changes the cells so that they read as before their last rewrite, if they show one. */
  default boolean dropLastRewrite(byte[] cells) {
    return false;
  }

  /** Tells whether a torn program leaves the earlier contents of its page, to go back to. */
  default boolean survivesTornProgram() {
    return true;
  }

  /** Tells whether it is quick enough to look for the one bit that would make a slot whole. */
  default boolean mayTryEachBit() {
    return true;
  }

  default boolean rewritesInPlace() {
    return false;
  }
}
