import { decodeTime, encodeTime, TIME_SIZE } from '../../disk/stamp';
import type { Machine } from '../../machine/machine';
import { Bank } from '../../machine/memory';
import { BiosPort } from './ports';
import { CLOCK_OFFSET } from './scratch';

/** Moves a date and time, laid out as in the SCB, to or from HL. Setting it leaves the host's clock alone. */
export function attachClockPort({ ports, cpu, memory, clock }: Machine): void {
  function offset(): DataView {
    const { buffer, byteOffset } = memory.plane(Bank.Rom, CLOCK_OFFSET);
    return new DataView(buffer, byteOffset + CLOCK_OFFSET);
  }
  ports.attach(BiosPort.Clock, 1, {
    input() {
      memory.writeBytes(cpu.hl, encodeTime(clock.now() + offset().getFloat64(0)));
      return 0;
    },
    output: () => offset().setFloat64(0, decodeTime(memory.readBytes(cpu.hl, TIME_SIZE)) - clock.now()),
  });
}
