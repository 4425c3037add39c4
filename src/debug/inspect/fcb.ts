import { ATTRIBUTE, FCB, FCB_LENGTH, hasAttribute, paddedName, randomRecord } from '../../cpm/bdos/fcb';
import { DRIVE_COUNT } from '../../machine/drives';
import type { Debugger } from '../debugger';
import { driveName, hex, showFileName } from './format';
import { array, scalar, text } from './shapes';
import type { Address, Variable } from './variable';

const FILE_NAME = /^[!-`{-~]+ *$/;
const FILE_TYPE = /^[!-`{-~]* *$/;

function read({ machine }: Debugger, { address, bank }: Address): Uint8Array {
  return machine.memory.peekBytes(address, FCB_LENGTH.random, bank);
}

/** Judged by the label's name, or by a drive code and a padded file name. */
export function isFcb(session: Debugger, memory: Address, label: string): boolean {
  const bytes = read(session, memory);
  const [name, type] = paddedName(bytes);
  return (
    /fcb/i.test(label) ||
    (bytes[FCB.drive] <= DRIVE_COUNT && FILE_NAME.test(name) && FILE_TYPE.test(type) && bytes[FCB.ex] < 0x20)
  );
}

/** With `nameOnly`, just the first 16 bytes, which is all that the second default FCB has. */
export function fcbVariable(session: Debugger, name: string, memory: Address, nameOnly = false): Variable {
  const bytes = read(session, memory);
  const at = (offset: number) => ({ ...memory, address: (memory.address + offset) & 0xffff });
  const byte = (field: 'ex' | 's1' | 's2' | 'rc' | 'cr') => scalar(session, field, at(FCB[field]), 1);
  const drive = bytes[FCB.drive];
  const attributes = Object.entries(ATTRIBUTE).filter(([, offset]) => hasAttribute(bytes, offset));
  const naming = () => [
    {
      ...scalar(session, 'drive', at(FCB.drive), 1),
      value: `${hex(drive, 1)} (${drive ? driveName(drive - 1) : 'default'})`,
    },
    text(session, 'name', at(FCB.name), FCB_LENGTH.name),
    text(session, 'type', at(FCB.type), FCB_LENGTH.type),
  ];
  const position = () => [
    { name: 'attributes', value: attributes.map(([attribute]) => attribute).join(', ') || 'none' },
    ...(['ex', 's1', 's2', 'rc'] as const).map(byte),
    array(session, 'blocks', at(FCB.blocks), FCB.cr - FCB.blocks),
    byte('cr'),
    {
      ...array(session, 'random record', at(FCB.random), FCB_LENGTH.random - FCB.random),
      value: `${randomRecord(bytes)}`,
    },
  ];
  return {
    name,
    value: showFileName(bytes),
    type: 'FCB',
    expression: `${hex(memory.address)},fcb`,
    memory,
    size: nameOnly ? FCB.blocks : FCB_LENGTH.random,
    children: () => (nameOnly ? naming() : [...naming(), ...position()]),
  };
}
