package dev.womsim.tools.cli;

import dev.womsim.device.ftl.PageCodec;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.womcodes.SchemeFamily;
import java.util.Arrays;
import java.util.Optional;

/** Schemes that cheat, found as a user's own would be: through the service loader. */
public final class FaultySchemes implements SchemeFamily {
  @Override
  public String syntax() {
    return "test:FAULT";
  }

  @Override
  public Optional<Scheme> parse(String name) {
    return name.startsWith("test:") ? Optional.of(new Faulty(name)) : Optional.empty();
  }

  /**
   * {@code stale} claims rewrites that it never makes; {@code ram} keeps a key outside the cells.
   */
  private record Faulty(String name) implements Scheme {
    @Override
    public PageCodec codec(int pageSize, int spareBytes) {
      return new PageCodec() {
        private byte[] prepared = new byte[pageSize];
        private byte key;

        @Override
        public int dataBytes() {
          return pageSize;
        }

        @Override
        public boolean rewritesInPlace() {
          return name.equals("test:stale");
        }

        @Override
        public void prepare(byte[] page) {
          key = 1;
          prepared = page.clone();
          prepared[0] ^= key;
        }

        @Override
        public void prepareMove(byte[] slot) {
          prepared = Arrays.copyOf(slot, pageSize);
        }

        @Override
        public void place(byte[] slot) {
          System.arraycopy(prepared, 0, slot, 0, pageSize);
        }

        @Override
        public boolean rewrite(byte[] slot) {
          return true;
        }

        @Override
        public void read(byte[] slot, byte[] page) {
          System.arraycopy(slot, 0, page, 0, pageSize);
          page[0] ^= key;
        }
      };
    }
  }
}
