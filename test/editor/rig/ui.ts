// For the tests in ../ui, which use the packaged extension through keys and clicks, as a person does.
//
//   const window = await openWindow({ 'HELLO.ASM': source });
//   await window.openFile('HELLO.ASM');
import path from 'node:path';
import { scratchFolder } from '../../support/scratch';
import { ROOT } from '../../support/shared';
import { Window } from './window';
import { startWorkbench, VSIX } from './workbench';

export { eventually } from './eventually';

let workbench;
let windows = [];

/** Opens a window on a new folder that holds `files`. It is closed after the test. */
export async function openWindow(files = {}, settings = {}) {
  workbench ??= await startWorkbench({ vsix: VSIX });
  const folder = scratchFolder(files);
  const window = new Window(await workbench.newPage(), folder);
  windows.push(window);
  await window.load(workbench, settings);
  return window;
}

/** Saves a picture of the window in test-results/. */
export function screenshot(window, name) {
  return window.page.screenshot({ path: path.join(ROOT, 'test-results', `${name.replace(/\W+/g, '-')}.png`) });
}

export const hooks = {
  async afterEach() {
    for (const window of windows) {
      if (this.currentTest.state !== 'passed') await screenshot(window, `failed ${this.currentTest.title}`);
      await window.close();
    }
    windows = [];
  },
  async afterAll() {
    await workbench?.stop();
  },
};
