// The memory view's page.
import { hex2 } from '../../../z80/hex';
import type { FromPage, Query, ToPage } from '../messages';
import { byId } from './dom';
import { Grid } from './grid';
import { MemoryMap } from './map';
import { countBytes, Picture, showAddress } from './picture';
import { WriteStops } from './write-stops';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const editor = acquireVsCodeApi();
const expression = byId<HTMLInputElement>('expression');
const bank = byId<HTMLSelectElement>('bank');

let session: string | undefined;
/** The address that the expression had last, so that the view moves only when that does. */
let target: number | undefined;
/** Whether the next snapshot answers something that the user has just asked for. */
let isAsked = true;
let hasShown = false;

const shownBank = () => grid.picture?.snapshot.bank;
const selected = () => ({ ...grid.selection, bank: shownBank() });

const grid: Grid = new Grid({
  classesAt: (address) => [
    ...(address === target ? ['target'] : []),
    ...(stops.covers(address, shownBank()) ? ['watched'] : []),
  ],
  write: (address, value) => editor.postMessage({ type: 'write', address, value, bank: shownBank() }),
  drawn: describeSelection,
});
const map = new MemoryMap((address) => {
  grid.goTo(address);
  grid.element.focus();
});
const stops = new WriteStops((ranges) => {
  editor.postMessage({ type: 'stopOnWrite', ranges });
  grid.draw();
});

function describeSelection(): void {
  const { picture, cursor } = grid;
  const { address, length } = grid.selection;
  if (!picture) return;
  const range = `${showAddress(address)} ${picture.nameOf(address)}, ${countBytes(length)}`;
  const details = length > 1 ? range : picture.describe(cursor);
  if (byId('details').textContent !== details) byId('details').textContent = details;
  byId('stop-on-write').textContent =
    stops.overlapping(selected()).length > 0 ? 'Do not stop (S)' : 'Stop on write (S)';
  map.frame(grid.top, grid.end);
}

function note(text: string, isError = false, canReturn = false): void {
  byId('note-text').textContent = text;
  byId('note').classList.toggle('error', isError);
  byId('note').hidden = !text;
  byId('return').hidden = !canReturn;
}

function ask(): void {
  isAsked = true;
  const query: Query = { expression: expression.value, bank: bank.value ? Number(bank.value) : undefined };
  editor.postMessage({ type: 'query', query });
}

function showSnapshot({ snapshot, session: from }: ToPage & { type: 'snapshot' }): void {
  const picture = (grid.picture = new Picture(snapshot));
  const [old, isFirst] = [target, byId('view').hidden];
  if (from !== session) stops.forget();
  session = from;
  [byId('view').hidden, byId('empty').hidden] = [false, true];
  document.body.classList.toggle('running', !snapshot.isStopped);
  map.draw(picture);
  target = typeof snapshot.target === 'number' ? snapshot.target : undefined;
  const error = typeof snapshot.target === 'object' ? snapshot.target.error : '';
  expression.ariaInvalid = `${error !== ''}`;
  if (error || isAsked) note(error, true);
  if (target !== undefined && (isAsked || target !== old)) grid.goTo(target);
  else if (!hasShown || !picture.exists(grid.cursor)) grid.goTo(picture.home);
  else grid.draw();
  if ((isFirst || isAsked) && !error && document.hasFocus() && document.activeElement !== bank) grid.element.focus();
  [isAsked, hasShown] = [false, true];
}

function hear(message: ToPage): void {
  switch (message.type) {
    case 'snapshot':
      return showSnapshot(message);
    case 'note':
      return note(message.text, message.isError, message.canReturn);
    case 'show':
      expression.value = message.query.expression ?? '';
      bank.value = `${message.query.bank ?? ''}`;
      return ask();
    case 'empty':
      [byId('view').hidden, byId('empty').hidden, byId('reopen').hidden] = [true, false, !message.canReopen];
      byId('reason').textContent = message.reason;
      return note('');
  }
}

function whoWrote(): void {
  const { picture, cursor: address } = grid;
  if (picture) editor.postMessage({ type: 'whoWrote', address, bank: shownBank(), cycles: picture.snapshot.cycles });
}

function toggleStop(): void {
  if (grid.picture) stops.toggle(selected(), grid.picture);
}

function goToNextChange(): void {
  const address = grid.picture?.nextChange(grid.cursor);
  if (address === undefined) note('The last step changed no byte here.');
  else grid.goTo(address);
}

const goBack = () => editor.postMessage({ type: 'return' });

const SHORTCUTS: Record<string, (() => void) | undefined> = {
  g: () => (expression.focus(), expression.select()),
  n: goToNextChange,
  r: goBack,
  s: toggleStop,
  w: whoWrote,
};

window.addEventListener('message', ({ data }) => hear(data));
window.addEventListener('focus', () => document.activeElement === document.body && grid.element.focus());
document.addEventListener('keydown', (event) => {
  const { key, target: from, ctrlKey, metaKey, altKey } = event;
  const isTyping = from === expression || from === bank;
  const action = isTyping || ctrlKey || metaKey || altKey ? undefined : SHORTCUTS[key.toLowerCase()];
  if (from === expression && key === 'Enter') ask();
  if (from === expression && key === 'Escape') grid.element.focus();
  if (action) event.preventDefault();
  action?.();
});
document.addEventListener('copy', (event) => {
  if (document.activeElement !== grid.element || !grid.picture) return;
  const { address, length } = grid.selection;
  const bytes = grid.picture.bytes.subarray(address, address + length);
  event.clipboardData?.setData('text/plain', Array.from(bytes, hex2).join(' '));
  event.preventDefault();
});
bank.addEventListener('change', ask);
byId('who-wrote').addEventListener('click', whoWrote);
byId('stop-on-write').addEventListener('click', toggleStop);
byId('return').addEventListener('click', goBack);
byId('reopen').addEventListener('click', () => editor.postMessage({ type: 'reopen' }));
editor.postMessage({ type: 'ready' });
