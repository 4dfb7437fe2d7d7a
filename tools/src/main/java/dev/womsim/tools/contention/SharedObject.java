package dev.womsim.tools.contention;

import dev.womsim.device.nand.Chip;
import dev.womsim.registers.object.Handle;
import dev.womsim.registers.renewal.FlashBank;
import dev.womsim.registers.renewal.Renewing;
import dev.womsim.registers.rewritable.Bank;
import dev.womsim.registers.rewritable.Construction;
import dev.womsim.registers.rewritable.CountingBank;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;

/** An object that is ready for its threads, on whichever base memory it has. */
interface SharedObject {
  /**
   * One process's part in the object.
   *
   * @param steps those since it was last asked
   * @param stored false if its last write set no cell
   * @param renew forces a renewal
   */
  record Participant(Handle handle, LongSupplier steps, BooleanSupplier stored, Runnable renew) {}

  Participant participant(int process);

  long cellsTaken();

  static SharedObject of(Plan plan, Chip chip) {
    return plan.design().isConstruction() ? onBank(plan, chip) : onCells(plan, chip);
  }

  private static SharedObject onCells(Plan plan, Chip chip) {
    Renewing object = plan.design().open(chip, 0, plan.blocksEach(), plan.dimensions());
    return new SharedObject() {
      @Override
      public Participant participant(int process) {
        Renewing.Access access = object.handle(process);
        return new Participant(
            WideValues.around(access, plan.dimensions().bits()),
            access::takeSteps,
            access::lastWriteSetACell,
            access::renew);
      }

      @Override
      public long cellsTaken() {
        return object.cellsTaken();
      }
    };
  }

  /** On the heap the registers are plain ones, and the chip stays untouched. */
  private static SharedObject onBank(Plan plan, Chip chip) {
    Construction construction = plan.design().construct(plan.dimensions());
    int processes = plan.dimensions().processes();
    FlashBank flash =
        plan.mapped()
            ? new FlashBank(chip, plan.blocksEach(), construction.layout(), processes)
            : null;
    IntFunction<Bank> views =
        flash == null ? Bank.onHeap(construction.layout(), processes)::get : flash::viewOf;
    return new SharedObject() {
      @Override
      public Participant participant(int process) {
        CountingBank bank = new CountingBank(views.apply(process));
        Handle handle =
            WideValues.around(construction.join(process, bank), plan.dimensions().bits());
        return new Participant(
            handle,
            bank::takeSteps,
            // Those constructions that can be given a repeat store it like any other value.
            () -> true,
            () -> {
              throw new IllegalArgumentException(
                  "base registers renew when they must: leave out `renew-every`");
            });
      }

      @Override
      public long cellsTaken() {
        return flash == null ? 0 : flash.cellsTaken();
      }
    };
  }
}
