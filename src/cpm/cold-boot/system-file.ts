import { COMMON_BASE } from '../../machine/memory';
import { hex4 } from '../../z80/hex';

export class SystemFileError extends Error {
  readonly forUser = true;
}

export interface SystemPart {
  readonly base: number;
  readonly bytes: Uint8Array;
}

/** What GENCPM writes as CPM3.SYS. */
export interface SystemFile {
  readonly resident: SystemPart;
  /** Empty in a non-banked system. */
  readonly banked: SystemPart;
  /** The cold start address, which is the base of the resident BIOS. */
  readonly entry: number;
  /** What CPMLDR prints. */
  readonly message: Uint8Array;
}

const HEADER = { residentTop: 0, residentPages: 1, bankedTop: 2, bankedPages: 3, entry: 4, message: 0x80, size: 0x100 };
const PAGE = 0x100;
const RECORD = 0x80;
const TOP_OF_MEMORY = 0x10000;
const END_OF_MESSAGE = '$'.charCodeAt(0);

/** Takes a CPM3.SYS apart, and checks that the Executive's memory can hold it. */
export function readSystemFile(file: Uint8Array): SystemFile {
  if (file.length < HEADER.size) fail(`it has only ${file.length} bytes, less than its header`);
  const residentTop = file[HEADER.residentTop] * PAGE || TOP_OF_MEMORY;
  const residentSize = file[HEADER.residentPages] * PAGE;
  const residentBase = residentTop - residentSize;
  const bankedSize = file[HEADER.bankedPages] * PAGE;
  const bankedTop = bankedSize === 0 ? 0 : file[HEADER.bankedTop] * PAGE;
  const entry = file[HEADER.entry] | (file[HEADER.entry + 1] << 8);

  if (residentSize === 0) fail('its header gives it no resident part');
  if (residentBase < 0 || bankedSize > bankedTop) fail('its header puts a part of it below address 0');
  if (bankedTop > residentBase) fail('its header makes the banked and resident parts overlap');
  if (entry < residentBase || entry >= residentTop) {
    fail(`its cold start address, ${hex4(entry)}h, is outside its resident part`);
  }
  const size = HEADER.size + residentSize + bankedSize;
  if (file.length < size) fail(`it is cut short, with ${file.length} of the ${size} bytes that its header describes`);
  if (bankedSize > 0 && bankedTop < COMMON_BASE) {
    throw new SystemFileError(
      `it was generated for common memory at ${hex4(bankedTop)}h, and the Executive's starts at ` +
        `${hex4(COMMON_BASE)}h. Run GENCPM again with F0 as the common memory base page`,
    );
  }

  const message = file.subarray(HEADER.message, HEADER.size);
  return {
    resident: { base: residentBase, bytes: ascending(file.subarray(HEADER.size, HEADER.size + residentSize)) },
    banked: { base: bankedTop - bankedSize, bytes: ascending(file.subarray(HEADER.size + residentSize, size)) },
    entry,
    message: message.slice(0, Math.max(message.indexOf(END_OF_MESSAGE), 0)),
  };
}

/** Each part is stored with its highest record first. */
function ascending(stored: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(stored.length);
  for (let at = 0; at < stored.length; at += RECORD) {
    bytes.set(stored.subarray(at, at + RECORD), stored.length - at - RECORD);
  }
  return bytes;
}

function fail(reason: string): never {
  throw new SystemFileError(`it is not a CPM3.SYS as GENCPM writes it: ${reason}`);
}
