import type { DebugProtocol } from '@vscode/debugprotocol';
import { hex } from '../../debug/inspect/format';
import { Listing, type Row } from '../../debug/inspect/listing';
import type { Address } from '../../debug/inspect/variable';
import { UserError } from '../../host/user-error';
import { Bank, ROM_END, VIDEO_BASE, VIDEO_END } from '../../machine/memory';
import { hex2 } from '../../z80/hex';
import { ADDRESS_SPACE } from '../../z80/layout';
import { readReference } from '../client';
import type { Handlers } from '../connection';
import type { Session } from '../session';

export const MAX_ROWS = 10_000;
const BASE64 = /^[A-Za-z\d+/]*={0,2}$/;
const OUTSIDE_MEMORY: DebugProtocol.DisassembledInstruction = {
  address: '-1',
  instruction: '',
  presentationHint: 'invalid',
};

/** How many of the bytes from an address on exist. */
function available({ address, bank }: Address, wanted: number): number {
  const [start, end] = bank === Bank.Video ? [VIDEO_BASE, VIDEO_END] : [0, bank === Bank.Rom ? ROM_END : ADDRESS_SPACE];
  return address < start ? 0 : Math.max(Math.min(wanted, end - address), 0);
}

export function memoryRequests(session: Session): Handlers {
  const { client } = session;
  const describe = ({ address, bytes, text, label, source }: Row): DebugProtocol.DisassembledInstruction => {
    const { source: location, line } = client.place(source);
    return {
      address: hex(address),
      instructionBytes: bytes.map(hex2).join(' '),
      instruction: text,
      symbol: label,
      location,
      line,
    };
  };
  return {
    readMemory(args) {
      const from = readReference(args, 'memoryReference');
      const count = args.integer('count', 0) ?? args.missing('count');
      const bytes = session.debugger.machine.memory.peekBytes(from.address, available(from, count), from.bank);
      const address = from.address < 0 ? `${from.address}` : hex(from.address);
      return {
        address,
        data: Buffer.from(bytes).toString('base64'),
        unreadableBytes: count - bytes.length || undefined,
      };
    },
    writeMemory(args, then) {
      const to = readReference(args, 'memoryReference');
      const data = args.string('data') ?? args.missing('data');
      if (!BASE64.test(data)) throw new UserError('"data" in the writeMemory request must be base64.');
      const bytes = Buffer.from(data, 'base64');
      const bytesWritten = available(to, bytes.length);
      if (bytesWritten < bytes.length && !args.boolean('allowPartial')) {
        throw new UserError(
          `Only ${bytesWritten} of the ${bytes.length} bytes would be inside memory, so none was written.`,
        );
      }
      if (bytesWritten > 0) session.stopped.writeMemory(to.address, bytes.subarray(0, bytesWritten), to.bank);
      then(() => session.changed());
      return { bytesWritten };
    },
    disassemble(args) {
      const { address, bank } = readReference(args, 'memoryReference');
      const count = args.integer('instructionCount', 0, MAX_ROWS) ?? args.missing('instructionCount');
      const skip = args.integer('instructionOffset', -MAX_ROWS, MAX_ROWS) ?? 0;
      const rows = new Listing(session.debugger, bank).rows(address, skip, count);
      return { instructions: rows.map((row) => (row ? describe(row) : OUTSIDE_MEMORY)) };
    },
  };
}
