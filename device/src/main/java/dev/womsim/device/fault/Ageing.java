package dev.womsim.device.fault;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a chip's cells come to read wrong. It is immutable.
 *
 * <pre>{@code
 * Ageing worn = Ageing.builder().errors(ErrorModel.named("mlc-3x")).cycles(5000).retentionDays(365).build();
 * }</pre>
 */
public final class Ageing {
  /** A new chip that makes no errors. */
  public static final Ageing NONE = builder().build();

  /** The most cycles, and the most days. */
  public static final long MOST = 1_000_000_000;

  private static final int MOST_REPROGRAM_WEAR = 100;

  private final ErrorModel errors;
  private final long cycles;
  private final double retentionDays;
  private final double wearByContent;
  private final double reprogramWear;
  private final boolean wearsOut;

  private Ageing(Builder builder) {
    this.errors = builder.errors;
    this.cycles = builder.cycles;
    this.retentionDays = builder.retentionDays;
    this.wearByContent = builder.wearByContent;
    this.reprogramWear = builder.reprogramWear;
    this.wearsOut = builder.wearsOut;
  }

  /** Returns a builder of {@link #NONE}. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that has these settings. */
  public Builder toBuilder() {
    return builder()
        .errors(errors)
        .cycles(cycles)
        .retentionDays(retentionDays)
        .wearByContent(wearByContent)
        .reprogramWear(reprogramWear)
        .wearsOut(wearsOut);
  }

  /** Tells whether any bit can read wrong. */
  public boolean hasErrors() {
    return errors.epsilon() > 0 || errors.grows();
  }

  /** Returns the model of the error rate. */
  public ErrorModel errors() {
    return errors;
  }

  /** Returns the cycles that each block has had when the chip is made. */
  public long cycles() {
    return cycles;
  }

  /** Returns the age at which data is read. */
  public double retentionDays() {
    return retentionDays;
  }

  /**
   * Returns the share of a cell's wear that comes from being programmed, and not from its block's
   * erases.
   */
  public double wearByContent() {
    return wearByContent;
  }

  /** Returns what a cycle counts more if a page's programmed bytes were programmed again in it. */
  public double reprogramWear() {
    return reprogramWear;
  }

  /** Tells whether a block fails its next erase once its errors are too many for the chip's ECC. */
  public boolean wearsOut() {
    return wearsOut;
  }

  /**
   * Returns the cycles that one erase counts as.
   *
   * @param programmed how often the cell is programmed, over how often random data would program it
   * @param reprogrammed the share of cycles in which programmed bytes of its page are programmed
   *     again
   */
  public double cyclesAnErase(double programmed, double reprogrammed) {
    return (1 - wearByContent + wearByContent * programmed) * (1 + reprogramWear * reprogrammed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ageing that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return "Ageing[errors=%s, cycles=%s, retentionDays=%s, wearByContent=%s, reprogramWear=%s, wearsOut=%s]"
        .formatted(errors, cycles, retentionDays, wearByContent, reprogramWear, wearsOut);
  }

  private List<Object> values() {
    return List.of(errors, cycles, retentionDays, wearByContent, reprogramWear, wearsOut);
  }

  /** Each method refuses an impossible value with an {@link IllegalArgumentException}. */
  public static final class Builder {
    private ErrorModel errors = ErrorModel.NONE;
    private long cycles;
    private double retentionDays;
    private double wearByContent;
    private double reprogramWear;
    private boolean wearsOut;

    private Builder() {}

    /** Sets the model of the error rate. */
    public Builder errors(ErrorModel model) {
      errors = Objects.requireNonNull(model);
      return this;
    }

    /** Starts from a worn chip. These cycles count against its endurance too. */
    public Builder cycles(long count) {
      if (count < 0 || count > MOST) {
        throw new IllegalArgumentException(count + " cycles are impossible: use 0 to " + MOST);
      }
      cycles = count;
      return this;
    }

    /** Lets all data read as if it were so many days older. */
    public Builder retentionDays(double days) {
      retentionDays = within("retention in days", days, MOST);
      return this;
    }

    /** Takes a share from 0 to 1. Random data wears a cell alike under each. */
    public Builder wearByContent(double share) {
      wearByContent = within("wear by content", share, 1);
      return this;
    }

    /** Takes what such a cycle counts beyond 1. */
    public Builder reprogramWear(double harm) {
      reprogramWear = within("reprogram wear", harm, MOST_REPROGRAM_WEAR);
      return this;
    }

    /** Lets blocks {@linkplain WearOut wear out} by their errors. */
    public Builder wearsOut(boolean byErrors) {
      wearsOut = byErrors;
      return this;
    }

    /** Returns the settings so far. */
    public Ageing build() {
      return new Ageing(this);
    }

    private static double within(String what, double value, long most) {
      if (!(value >= 0 && value <= (double) most)) {
        throw new IllegalArgumentException(what + " " + value + " is impossible: use 0 to " + most);
      }
      return value;
    }
  }
}
