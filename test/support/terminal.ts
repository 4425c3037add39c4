import { Terminal } from '@xterm/headless';
import { bytesOf, machineWith } from './machine';

/** A machine whose screen is shown on a headless xterm. */
export function onTerminal({ kind = 'executive', columns = 80, rows = 24, code = [] } = {}) {
  const notices = [];
  const machine = machineWith(code, { terminal: kind, outside: { notice: (text) => notices.push(text) } });
  const terminal = new Terminal({ cols: columns, rows, scrollback: 5000, allowProposedApi: true });
  machine.screen.resize(columns, rows);
  const send = (text) => new Promise((resolve) => terminal.write(text, resolve));
  const lines = () => {
    const { active } = terminal.buffer;
    const all = Array.from({ length: active.length }, (_, row) => active.getLine(row).translateToString().trimEnd());
    return all.slice(0, all.findLastIndex(Boolean) + 1);
  };
  /** Writes to the console, and returns what the terminal was sent. */
  const print = async (text = '') => {
    for (const byte of bytesOf(text)) machine.screen.write(byte);
    const output = machine.screen.takeOutput();
    await send(output);
    return output;
  };
  return { machine, terminal, notices, send, lines, print };
}
