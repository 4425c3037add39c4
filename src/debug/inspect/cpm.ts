// The CP/M scope.
import type { SystemCall } from '../../cpm/calls';
import { PageZero } from '../../cpm/layout';
import { Prefix } from '../../cpm/loader/chain';
import { RSX_NAME_LENGTH, rsxName } from '../../cpm/loader/formats';
import { Scb, SCB_SIZE, ScbField } from '../../cpm/scb';
import { RECORD_SIZE } from '../../disk/directory';
import { Bank, COMMON_BASE, Select, VIDEO_BASE } from '../../machine/memory';
import type { Debugger } from '../debugger';
import { fcbVariable } from './fcb';
import { driveName, hex } from './format';
import { buffer, scalar, text } from './shapes';
import { registerValue, showCall, showCallValue, upcomingCall } from './system-call';
import { group, type Variable } from './variable';

const WORD_FIELDS = [
  ...[ScbField.ReturnCode, ScbField.PendingCommands, ScbField.InputText, ScbField.InputTextEnd, ScbField.ConsoleIn],
  ...[
    ScbField.ConsoleOut,
    ScbField.AuxIn,
    ScbField.AuxOut,
    ScbField.ListOut,
    ScbField.ConsoleMode,
    ScbField.CommonBuffer,
  ],
  ...[ScbField.OwnAddress, ScbField.Dma, ScbField.SearchEntry, ScbField.SearchFcb, ScbField.Date, ScbField.CommonBase],
  ScbField.LowestEntry,
];
/** In any CP/M Plus, the SCB ends where the BIOS's page begins. */
const PAGE_MASK = 0xff00;

const inTpa = (address: number) => ({ address, bank: Bank.Transient });

function findScb({ machine: { memory }, events }: Debugger): Scb | undefined {
  if (events) return new Scb(memory.visible);
  const base = (memory.peekWord(PageZero.WarmBoot + 1, Bank.Transient) & PAGE_MASK) - SCB_SIZE;
  return base >= COMMON_BASE ? new Scb(memory.visible, base) : undefined;
}

function nextCall(session: Debugger, call: SystemCall): Variable {
  const parameters = () =>
    call.parameters.map((parameter): Variable => {
      const { register, kind, description } = parameter;
      const memory = register.length === 2 ? { address: registerValue(session, register) } : undefined;
      if (memory && kind === 'fcb') return fcbVariable(session, register, memory);
      return { name: register, value: showCallValue(session, parameter), type: description, memory };
    });
  const meaning = { name: 'Meaning', value: call.description };
  return group('Next call', showCall(session, call), () => [
    { name: 'Number', value: `${call.number}` },
    meaning,
    ...parameters(),
  ]);
}

function pageZero(session: Debugger): Variable[] {
  const field = (name: string, address: number, size: 1 | 2) => scalar(session, name, inTpa(address), size);
  return [
    field('Warm boot entry', PageZero.WarmBoot + 1, 2),
    field('Drive and user', PageZero.DriveAndUser, 1),
    field('BDOS entry', PageZero.BdosAddress, 2),
    field('Load drive', PageZero.LoadDrive, 1),
    field('Password 1', PageZero.Password1, 2),
    field('Password 2', PageZero.Password2, 2),
  ];
}

function scbFields(session: Debugger, scb: Scb): Variable[] {
  const fields = Object.values(ScbField).filter((field) => typeof field === 'number');
  return fields.map((field) => {
    const name = `${hex(field, 1).slice(2)} ${ScbField[field]}`;
    return scalar(session, name, { address: scb.base + field }, WORD_FIELDS.includes(field) ? 2 : 1);
  });
}

/** Follows the links from page zero, as a call does. */
function rsxChain(session: Debugger): Variable {
  const { memory } = session.machine;
  const linkAt = (address: number) => memory.peekWord(address, Bank.Transient) & PAGE_MASK;
  const modules: Variable[] = [];
  for (let base = linkAt(PageZero.BdosAddress); ; base = linkAt(base + Prefix.NextAddress)) {
    const name = rsxName(memory.peekBytes(base + Prefix.Name, RSX_NAME_LENGTH, Bank.Transient), 0);
    if (!name || linkAt(base + Prefix.NextAddress) <= base || base >= (findScb(session)?.base ?? 0)) break;
    const fields = () => [
      scalar(session, 'next', inTpa(base + Prefix.NextAddress), 2),
      scalar(session, 'previous', inTpa(base + Prefix.Previous), 2),
      scalar(session, 'remove', inTpa(base + Prefix.Remove), 1),
    ];
    modules.push({ ...group(name, hex(base), fields), memory: inTpa(base) });
    if (memory.peek(base + Prefix.IsLoader, Bank.Transient)) break;
  }
  return group('RSX chain', modules.map(({ name }) => name).join(' → ') || 'empty', () => modules);
}

function drives({ machine }: Debugger, scb: Scb): Variable {
  const mounted = machine.drives.disks.flatMap((disk, drive) =>
    disk ? { name: driveName(drive), value: `${disk.format.name}${disk.readOnly ? ', read-only' : ''}` } : [],
  );
  return group('Drives', `${driveName(scb.byte(ScbField.Drive))} user ${scb.byte(ScbField.User)}`, () => mounted);
}

function banks({ machine: { memory } }: Debugger): Variable {
  const overlays = [memory.selection & Select.Video && 'video', memory.selection & Select.Rom && 'ROM'].filter(Boolean);
  const bank = (number: Bank, value: string, address = 0) => ({
    name: `Bank ${number}`,
    value,
    memory: { address, bank: number },
  });
  return group('Bank', [memory.bank, ...overlays].join(' with '), () => [
    bank(Bank.System, 'the system'),
    bank(Bank.Transient, 'the TPA'),
    bank(Bank.Video, 'video RAM', VIDEO_BASE),
    bank(Bank.Rom, 'ROM and scratch RAM'),
  ]);
}

export function cpm(session: Debugger): Variable[] {
  const { memory } = session.machine;
  const call = upcomingCall(session);
  const scb = findScb(session);
  const tailLength = Math.min(memory.peek(PageZero.Buffer, Bank.Transient), RECORD_SIZE - 1);
  const systemParts = (scb: Scb) => {
    const address = scb.word(ScbField.Dma);
    const dma = buffer(
      session,
      'DMA buffer',
      inTpa(address),
      RECORD_SIZE * Math.max(scb.byte(ScbField.MultisectorCount), 1),
    );
    return [
      { ...dma, value: `${hex(address)} → ${dma.value}` },
      { ...group('SCB', hex(scb.base), () => scbFields(session, scb)), memory: { address: scb.base }, size: SCB_SIZE },
      rsxChain(session),
      drives(session, scb),
    ];
  };
  return [
    ...(call ? [nextCall(session, call)] : []),
    { ...group('Page zero', '', () => pageZero(session)), memory: inTpa(0) },
    text(session, 'Command tail', inTpa(PageZero.Buffer + 1), tailLength, RECORD_SIZE),
    fcbVariable(session, 'FCB 1', inTpa(PageZero.Fcb1)),
    fcbVariable(session, 'FCB 2', inTpa(PageZero.Fcb2), true),
    ...(scb ? systemParts(scb) : []),
    banks(session),
  ];
}
