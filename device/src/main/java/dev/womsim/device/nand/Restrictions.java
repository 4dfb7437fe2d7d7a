package dev.womsim.device.nand;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Those of a chip's {@link Rules} that only some parts have: passes, paired pages and program
 * units. It is immutable.
 *
 * <pre>{@code
 * Rules words = Rules.IDEAL.withRestrictions(Restrictions.builder().programUnit(4, 2).build());
 * }</pre>
 */
public final class Restrictions {
  /** One pass, and neither pairs nor units. */
  public static final Restrictions NONE = builder().build();

  private static final int MOST = 255;
  private static final int MOST_UNIT_BYTES = 1 << 16;

  private final int passes;
  private final Pairing pairing;
  private final int programUnit;
  private final int unitNop;
  private final boolean unitZeroing;

  private Restrictions(Builder builder) {
    this.passes = builder.passes;
    this.pairing = builder.pairing;
    this.programUnit = builder.programUnit;
    this.unitNop = builder.unitNop;
    this.unitZeroing = builder.unitZeroing && programUnit > 0;
  }

  /** Returns a builder of {@link #NONE}. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that has these settings. */
  public Builder toBuilder() {
    return builder()
        .passes(passes)
        .pairing(pairing)
        .programUnit(programUnit, unitNop)
        .unitZeroing(unitZeroing);
  }

  /** Returns how often a block may be gone through, in ascending order, between erases. */
  public int passes() {
    return passes;
  }

  /** Returns which pages share their cells. */
  public Pairing pairing() {
    return pairing;
  }

  /** Returns the bytes of the aligned units whose programs are limited, or 0 for none. */
  public int programUnit() {
    return programUnit;
  }

  /** Returns the programs that a unit takes between erases, or 0 if there are no units. */
  public int unitNop() {
    return unitNop;
  }

  /** Tells whether a unit that has had its programs may still be set to all zeros. */
  public boolean unitZeroing() {
    return unitZeroing;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Restrictions that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return "Restrictions[passes=%d, pairing=%s, programUnit=%d, unitNop=%d, unitZeroing=%b]"
        .formatted(passes, pairing, programUnit, unitNop, unitZeroing);
  }

  private List<Object> values() {
    return List.of(passes, pairing.name(), programUnit, unitNop, unitZeroing);
  }

  /** Each method refuses an impossible value with an {@link IllegalArgumentException}. */
  public static final class Builder {
    private int passes = 1;
    private Pairing pairing = Pairing.NONE;
    private int programUnit;
    private int unitNop;
    private boolean unitZeroing;

    private Builder() {}

    /** Lets a block of ascending order start over, one time fewer than this. */
    public Builder passes(int count) {
      if (count < 1 || count > MOST) {
        throw new IllegalArgumentException(count + " passes are impossible: use 1 to " + MOST);
      }
      passes = count;
      return this;
    }

    /**
     * Pairs pages. A low page can then be programmed only until its high page is, and a torn
     * program of that can damage it.
     */
    public Builder pairing(Pairing how) {
      pairing = how;
      return this;
    }

    /**
     * Gives each aligned unit of so many bytes so many programs; 0 and 0 are no limit. A program
     * counts for each unit in which it has a byte other than FF.
     */
    public Builder programUnit(int bytes, int programs) {
      if (bytes < 0 || bytes > MOST_UNIT_BYTES || Integer.bitCount(bytes) > 1) {
        throw new IllegalArgumentException(
            "a program unit of "
                + bytes
                + " bytes is impossible: use a power of two up to "
                + MOST_UNIT_BYTES
                + ", or 0 for none");
      }
      if (bytes == 0 && programs != 0) {
        throw new IllegalArgumentException("a unit NOP needs units: give a program unit too");
      }
      if (bytes > 0 && (programs < 1 || programs > MOST)) {
        throw new IllegalArgumentException(
            "unit NOP "
                + programs
                + " is impossible: use 1 to "
                + MOST
                + ", or a program unit of 0 for no limit");
      }
      programUnit = bytes;
      unitNop = programs;
      return this;
    }

    /** Lets a whole unit be set to zeros at any time. */
    public Builder unitZeroing(boolean allowed) {
      unitZeroing = allowed;
      return this;
    }

    /** Returns the settings so far. */
    public Restrictions build() {
      return new Restrictions(this);
    }
  }
}
