// The default peer: runs a .COM file on npm's z80-emulator, with a BDOS that only prints.
import fs from 'node:fs';
import { Z80 } from 'z80-emulator';

const [WARM_BOOT, BDOS, TPA, BDOS_ENTRY] = [0x0000, 0x0005, 0x0100, 0xf000];
const [C_WRITE, C_WRITESTR] = [2, 9];
const [JMP, RET] = [0xc3, 0xc9];

const memory = new Uint8Array(0x10000);
memory.set(fs.readFileSync(process.argv[2]), TPA);
memory.set([JMP, BDOS_ENTRY & 0xff, BDOS_ENTRY >> 8], BDOS);
memory[BDOS_ENTRY] = RET;

const cpu = new Z80({
  tStateCount: 0,
  readMemory: (address) => memory[address],
  writeMemory(address, value) {
    memory[address] = value;
  },
  contendMemory() {},
  readPort: () => 0xff,
  writePort() {},
  contendPort() {},
});

const printed = [];

function bdos({ c, e, de }) {
  if (c === C_WRITE) printed.push(e);
  else if (c === C_WRITESTR) printed.push(...memory.subarray(de, memory.indexOf('$'.charCodeAt(0), de)));
  else {
    console.error(`z80-emulator has no BDOS function ${c} here. Name another peer with --peer.`);
    process.exit(1);
  }
}

const { regs } = cpu;
regs.pc = TPA;
regs.sp = BDOS_ENTRY - 2;
while (regs.pc !== WARM_BOOT) {
  if (regs.pc === BDOS_ENTRY) bdos(regs);
  cpu.step();
}
process.stdout.write(Uint8Array.from(printed));
