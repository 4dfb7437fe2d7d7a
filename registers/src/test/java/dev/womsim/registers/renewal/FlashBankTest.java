package dev.womsim.registers.renewal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.womsim.device.image.Chips;
import dev.womsim.device.nand.Chip;
import dev.womsim.device.nand.Geometry;
import dev.womsim.registers.rewritable.BankLayout;
import dev.womsim.registers.rewritable.BaseRegister;
import dev.womsim.registers.rewritable.Strength;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlashBankTest {
  @Test
  void bankOnFlashBehavesAsAnArrayThroughRenewals() {
    BankLayout layout = new BankLayout();
    layout.add(2, BaseRegister.ownedBy(2, 1, Strength.SAFE));
    layout.add(1, BaseRegister.ownedBy(0, 8, Strength.ATOMIC));
    layout.add(1, new BaseRegister(200, 1, 2, Strength.ATOMIC));
    Chip chip = Chips.onHeap(new Geometry(8, 2, 128, 0));
    FlashBank flash = new FlashBank(chip, 2, layout, 3);
    BigInteger[] model = Collections.nCopies(4, BigInteger.ZERO).toArray(BigInteger[]::new);
    Random random = new Random(1);

    for (int step = 0; step < 40_000; step++) {
      int register = random.nextInt(4);
      BaseRegister kind = layout.kindOf(register);
      assertThat(flash.viewOf(random.nextInt(3)).readWide(register)).isEqualTo(model[register]);
      model[register] = new BigInteger(kind.bits(), random);
      flash
          .viewOf(kind.firstWriter() + random.nextInt(kind.writers()))
          .writeWide(register, model[register]);
    }

    assertThat(IntStream.range(0, 8).mapToLong(chip::blockWear))
        .as("each register has renewed")
        .doesNotContain(0L);
    assertThatThrownBy(() -> flash.viewOf(0).write(3, 1)).hasMessageContaining("may not write");
    assertThatThrownBy(() -> flash.viewOf(0).write(2, 256)).hasMessageContaining("does not fit");
    assertThatThrownBy(() -> new FlashBank(chip, 2, layout, 3)).hasMessageContaining("not blank");
  }
}
