// npm run media: draws the icon, and takes the README's screenshot in a real editor.
import fs from 'node:fs';
import path from 'node:path';
import { MemoryPage } from '../test/editor/rig/memory-page';
import { example } from '../test/editor/rig/programs';
import { Window } from '../test/editor/rig/window';
import { startWorkbench, VSIX } from '../test/editor/rig/workbench';
import { scratchFolder } from '../test/support/scratch';
import { ROOT } from '../test/support/shared';

/** Changed registers flash, and scroll bars linger. */
const FADING_MS = 2500;

const media = (name) => path.join(ROOT, 'media', name);

async function drawIcon(page) {
  await page.setContent(fs.readFileSync(media('icon.svg'), 'utf8'));
  await page.locator('svg').screenshot({ path: media('icon.png'), omitBackground: true });
}

/** Moves the divider above a pane's header. */
async function dragDown({ mouse }, header, distance) {
  const { x, y } = await header.boundingBox();
  await mouse.move(x + 100, y);
  await mouse.down();
  await mouse.move(x + 100, y + distance, { steps: 4 });
  await mouse.up();
}

async function photographStop(workbench) {
  const folder = path.join(scratchFolder({ 'hello/HELLO.ASM': example('hello')['HELLO.ASM'] }), 'hello');
  const window = new Window(await workbench.newPage({ viewport: { width: 1500, height: 880 } }), folder);
  await window.load(workbench, { 'workbench.colorTheme': 'Default Dark Modern', 'editor.minimap.enabled': false });
  await window.openFile('HELLO.ASM');
  await window.setBreakpoint(/lda\s+length/);
  await window.press('F5');
  await window.typeInTerminal('Ada\n');
  await window.stoppedAt(/lda\s+length/);
  const memory = await MemoryPage.open(window);
  await window.type('gHL\n');
  for (const line of [/mov\s+e,a/, /mvi\s+d,0/, /lxi\s+h,answer/, /dad\s+d/, /mvi\s+m,/, /lxi\s+d,hello/]) {
    await window.press('F10');
    await window.stoppedAt(line);
  }
  await memory.shows('.byte.changed', /24/);
  await window.page.getByRole('button', { name: 'Watch Section' }).click();
  await dragDown(window.page, window.page.getByRole('button', { name: 'Watch Section' }), 150);
  await window.variable(/^answer = /m);
  await window.shows('.editor-instance .view-line', /length = 0x03/);
  await window.page.mouse.move(900, 800);
  await window.page.waitForTimeout(FADING_MS);
  await window.page.screenshot({ path: media('screenshot.png') });
}

async function main() {
  const workbench = await startWorkbench({ vsix: VSIX });
  try {
    await drawIcon(await workbench.newPage());
    await photographStop(workbench);
  } finally {
    await workbench.stop();
  }
}

main();
