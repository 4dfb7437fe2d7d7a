package dev.womsim.womcodes.scheme;

import dev.womsim.device.ftl.DamagedSlotException;
import dev.womsim.device.ftl.PageCodec;
import dev.womsim.device.ftl.Scheme;
import dev.womsim.device.nand.Polarity;
import dev.womsim.womcodes.code.StretchableCode;
import dev.womsim.womcodes.polar.Polar;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * {@code auto}: each page is kept as {@code delta} or as {@code lz4+polar} would keep it. When a
 * write has to move a page, it takes the way that promises more writes, going by the page's
 * compressed size and by the changes that its old slot shows. A page of which nothing is known
 * takes deltas. One large change is often an exception, so it leaves them only at the second such
 * move in a row. Collection leaves a page's way as it is. The last spare byte says which it is.
 *
 * <p>The two counts are the deltas that would fit beside the compressed page, at the mean size of
 * this change and of those in the old slot, and the polar writes that its size allows. All that it
 * knows of a page is in the cells.
 */
public final class AutoScheme implements Scheme {
  private static final byte CODED = 0;
  private static final byte DELTAS = Polarity.ERASED;

  /** Deltas, although the code promised more when the page was last moved by a write. */
  private static final byte ON_TRIAL = (byte) 0xFE;

  private final StretchableCode code = new Polar(2);

  /** Returns the scheme, which has no parameters. */
  public AutoScheme() {}

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public List<String> controls() {
    return List.of(Lz4Scheme.appending().name(), new PackScheme().name(), DeltaScheme.NAME);
  }

  @Override
  public PageCodec codec(int pageSize, int spareBytes) {
    Checksums.requireRoom(name(), spareBytes, VersionLog.ENTRY_BYTES + 1);
    return new Codec(pageSize, spareBytes - 1);
  }

  private final class Codec implements PageCodec {
    private final int pageSize;
    private final DeltaCodec delta;
    private final StretchedCells stretched;
    private final Lz4Codec coded;
    private final Mean costs = new Mean();
    private final byte[] page;
    private final byte[] old;

    /** A slot without its last byte, as either codec sees it. */
    private final byte[] inner;

    /** The slot that the prepared page was last tried in, if {@link #seen}. */
    private final byte[] oldSlot;

    private boolean seen;

    /** The way of the page that collection is moving. */
    private @Nullable Byte moving;

    Codec(int pageSize, int spareBytes) {
      this.pageSize = pageSize;
      this.delta = new DeltaCodec(pageSize);
      this.stretched = new StretchedCells(code, pageSize, spareBytes);
      this.coded = new Lz4Codec(name(), stretched, pageSize, spareBytes);
      this.page = new byte[pageSize];
      this.old = new byte[pageSize];
      this.inner = new byte[pageSize + spareBytes];
      this.oldSlot = new byte[inner.length + 1];
    }

    @Override
    public int dataBytes() {
      return pageSize;
    }

    @Override
    public boolean rewritesInPlace() {
      return true;
    }

    @Override
    public boolean studiesOldSlot() {
      return true;
    }

    @Override
    public void limitVersions(IntUnaryOperator versionsOfSize) {
      coded.limitVersions(versionsOfSize);
    }

    @Override
    public void prepare(byte[] contents) {
      System.arraycopy(contents, 0, page, 0, pageSize);
      delta.prepare(contents);
      seen = false;
      moving = null;
    }

    @Override
    public void prepareMove(byte[] slot) {
      PageCodec codec = open(slot);
      codec.prepareMove(inner);
      if (codec == coded) {
        moving = CODED;
      } else {
        costs.clear();
        delta.addCostsIn(inner, costs);
        moving = slot[inner.length] == ON_TRIAL && favoursCode() ? ON_TRIAL : DELTAS;
      }
    }

    @Override
    public void place(byte[] slot) {
      byte way = moving == null ? choose() : moving;
      Arrays.fill(inner, Polarity.ERASED);
      (way == CODED ? coded : delta).place(inner);
      System.arraycopy(inner, 0, slot, 0, inner.length);
      slot[inner.length] = way;
    }

    @Override
    public boolean rewrite(byte[] slot) {
      System.arraycopy(slot, 0, oldSlot, 0, oldSlot.length);
      seen = true;
      PageCodec codec = open(slot);
      if (codec == coded) {
        coded.prepare(page);
      }
      boolean done = codec.rewrite(inner);
      System.arraycopy(inner, 0, slot, 0, inner.length);
      return done;
    }

    @Override
    public void read(byte[] slot, byte[] into) {
      open(slot).read(inner, into);
    }

    @Override
    public List<String> assumptions() {
      return List.of(
          "auto keeps each page as delta or as lz4+polar does, whichever its last changes favour.");
    }

    private byte choose() {
      if (!seen || stretched.likelyWrites(delta.compressedLength()) < 2) {
        return DELTAS;
      }
      PageCodec last = open(oldSlot);
      try {
        last.read(inner, old);
      } catch (DamagedSlotException e) {
        return DELTAS;
      }
      costs.clear();
      if (last == delta) {
        delta.addCostsIn(inner, costs);
      }
      costs.add(delta.costAfter(old));
      if (!favoursCode()) {
        return DELTAS;
      }
      if (last == delta && oldSlot[inner.length] != ON_TRIAL) {
        return ON_TRIAL;
      }
      coded.prepare(page);
      return CODED;
    }

    /**
     * Tells whether the code promises the prepared page more writes than changes of {@link #costs}.
     */
    private boolean favoursCode() {
      int length = delta.compressedLength();
      double cost = costs.orElse(pageSize);
      return 1 + Math.floor((inner.length - length - VersionLog.ENTRY_BYTES) / cost)
          < stretched.likelyWrites(length);
    }

    /** Fills {@link #inner}, and returns its codec. A few flips in the last byte do no harm. */
    private PageCodec open(byte[] slot) {
      System.arraycopy(slot, 0, inner, 0, inner.length);
      return Integer.bitCount(slot[inner.length] & 0xFF) < Byte.SIZE / 2 ? coded : delta;
    }
  }
}
