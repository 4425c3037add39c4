import type { Instruction } from '../instructions';
import { ARITHMETIC } from './arithmetic';
import { BLOCK } from './block';
import { CONTROL } from './control';
import type { Effect } from './ir';
import { MOVES } from './moves';
import { Recorder } from './recorder';

/** What an instruction does, in the intermediate form. */
export function effectOf(instruction: Instruction): Effect {
  const { mnemonic, operands } = instruction.zilog;
  const record = MOVES[mnemonic] ?? ARITHMETIC[mnemonic] ?? CONTROL[mnemonic] ?? BLOCK[mnemonic];
  const recorder = new Recorder(instruction);
  record(recorder, ...operands);
  return recorder;
}
