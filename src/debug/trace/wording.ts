// A call and its result as a line of the trace: `F_OPEN A:DATA.TXT -> FF (not found)`.
import { LineBuffer } from '../../cpm/bdos/line-input';
import { RawRequest } from '../../cpm/bdos/character-calls';
import type { CallValue, SystemCall } from '../../cpm/calls';
import { Scb, ScbField } from '../../cpm/scb';
import { hex2 } from '../../z80/hex';
import { driveName, quote } from '../inspect/format';
import { registerValue, showCallValue } from '../inspect/system-call';
import type { Target } from '../target';

const FAILED = 0xff;
const GET_BYTE = 0xff;
const GET_WORD = 0xffff;

function show(target: Target, value: CallValue): string {
  const text = showCallValue(target, value);
  if (value.kind !== 'fcb' && value.kind !== 'rename-fcb') return text.replace(/^0x/, '');
  if (text[1] === ':' || !target.events) return text;
  return driveName(new Scb(target.machine.memory.visible).byte(ScbField.Drive)) + text;
}

/** The registers are as the caller has set them. */
export function describeCall(target: Target, call: SystemCall | undefined): string {
  if (!call) return `BDOS call ${target.machine.cpu.c} (not in CP/M Plus)`;
  return `${call.name} ${call.parameters.map((parameter) => show(target, parameter)).join(', ')}`.trimEnd();
}

/** Whether a call that either gets or sets something has been asked to set it, and so has no result. */
function isSetting(target: Target, { name, parameters: [parameter], results }: SystemCall, de: number): boolean {
  if (name === 'C_RAWIO') return (de & 0xff) < RawRequest.Status && (de & 0xff) !== RawRequest.Wait;
  if (name === 'S_SCB') return target.machine.memory.peek(de + 1) >= 0xfe;
  if (!results[0]?.description.endsWith('after a get')) return false;
  return parameter.register === 'E' ? (de & 0xff) !== GET_BYTE : de !== GET_WORD;
}

/** The registers hold the result, and `de` is what the caller passed. Empty for a call that has none. */
export function describeResult(target: Target, call: SystemCall | undefined, de: number): string {
  const { cpu, memory } = target.machine;
  if (!call) return hex2(cpu.a);
  if (call.name === 'C_READSTR' && de !== 0)
    return quote(memory.peekBytes(de + LineBuffer.Text, memory.peek(de + LineBuffer.Count)));
  if (isSetting(target, call, de)) return '';
  const error = cpu.a === FAILED ? call.errors?.find(({ value }) => value === cpu.h) : undefined;
  if (error) return `${hex2(FAILED)} (${error.meaning})`;
  // H counts the records of a transfer that failed part of the way through.
  const isSaid = ({ register }: CallValue) => register !== 'H' || registerValue(target, register) !== 0;
  return call.results
    .filter(isSaid)
    .map((result) => (result.register === 'H' ? `after ${cpu.h} records` : show(target, result)))
    .join(', ');
}
