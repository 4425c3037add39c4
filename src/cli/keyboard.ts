import type { KeyQueue } from '../machine/key-queue';

const LEAVE = '\x1c';
const CTRL_C = '\x03';
/** So many Ctrl-Cs in a row show a user who is looking for the way out. */
const CTRL_CS_FOR_HINT = 3;

export const HOW_TO_LEAVE = 'Press Ctrl-\\ to leave.';

export interface KeyboardListener {
  pressed(): void;
  leave(): void;
  hint(text: string): void;
}

/** Puts the terminal in raw mode and passes its keys on. Returns the function that restores it. */
export function connectKeyboard(keys: KeyQueue, listener: KeyboardListener): () => void {
  const { stdin } = process;
  let ctrlCs = 0;
  stdin.setRawMode(true).setEncoding('utf8');
  stdin.on('data', (text: string) => {
    if (text.includes(LEAVE)) return listener.leave();
    for (const key of text) {
      ctrlCs = key === CTRL_C ? ctrlCs + 1 : 0;
      if (ctrlCs === CTRL_CS_FOR_HINT) listener.hint(HOW_TO_LEAVE);
    }
    keys.press(text);
    listener.pressed();
  });
  stdin.on('end', listener.leave).on('error', listener.leave);
  return () => stdin.setRawMode(false).destroy();
}

/** Returns the function that reads more of stdin. Nothing is read until the program wants a key. */
export function connectScript(keys: KeyQueue, arrived: () => void): () => void {
  let isConnected = false;
  const end = () => {
    keys.end();
    arrived();
  };
  return () => {
    const { stdin } = process;
    if (!isConnected) {
      isConnected = true;
      stdin.on('end', end).on('error', end);
      stdin.on('data', (bytes: Buffer) => {
        stdin.pause();
        keys.script(bytes);
        arrived();
      });
    }
    stdin.resume();
  };
}
