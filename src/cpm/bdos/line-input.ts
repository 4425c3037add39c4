/** C_READSTR: the caller's buffer, where the keys come from, and the line that Ctrl-W recalls. */
import { Bank } from '../../machine/memory';
import type { Routine } from '../../machine/routines';
import { Ascii } from '../ascii';
import { RECALL_BUFFER } from '../layout';
import { CcpFlag, ScbField } from '../scb';
import type { System } from '../system';
import { LineEditor, type LineMemory } from './line-editor';

export enum LineBuffer {
  Capacity = 0,
  Count = 1,
  Text = 2,
}

export function* readLine(system: System, de: number): Routine<number> {
  const { scb } = system;
  const { memory } = system.machine;
  const buffer = de || scb.word(ScbField.Dma);
  const capacity = Math.max(memory.read(buffer + LineBuffer.Capacity), 1);
  const preset: number[] = [];
  while (de === 0 && preset.length < capacity) {
    const byte = memory.read(buffer + LineBuffer.Text + preset.length);
    if (byte === Ascii.Nul) break;
    preset.push(byte);
  }

  const editor = new LineEditor(system, capacity, previousLine(system));
  yield* editor.begin();
  for (;;) {
    const key = preset.shift() ?? takeInputText(system) ?? (yield* readEditingKey(system));
    if (key === Ascii.Cr || key === Ascii.Lf) break;
    yield* editor.press(key);
  }
  const text = yield* editor.finish();

  scb.setWord(ScbField.InputTextEnd, scb.word(ScbField.InputText));
  scb.setWord(ScbField.InputText, 0);
  memory.writeBytes(buffer + LineBuffer.Count, [text.length, ...text]);
  return 0;
}

/** The next character of the text that the CCP or an RSX has given in place of keys. */
function takeInputText({ scb, machine }: System): number | undefined {
  const address = scb.word(ScbField.InputText);
  if (address === 0) return undefined;
  const byte = machine.memory.read(address);
  scb.setWord(ScbField.InputText, byte === Ascii.Nul ? 0 : address + 1);
  return byte === Ascii.Nul ? undefined : byte;
}

function* readEditingKey({ machine, console }: System): Routine<number> {
  machine.keys.editingLine = true;
  const key = yield* console.readKey();
  machine.keys.editingLine = false;
  return key;
}

function previousLine({ scb, machine: { memory } }: System): LineMemory {
  const address = scb.has(ScbField.CcpFlags, CcpFlag.OwnRecallBuffer) ? RECALL_BUFFER.ccp : RECALL_BUFFER.program;
  return {
    recall: () => memory.peekBytes(address + 1, memory.peek(address, Bank.System), Bank.System),
    remember(text) {
      if (text.length > 0) memory.pokeBytes(address, [text.length, ...text], Bank.System);
    },
  };
}
