import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually, PATIENCE } from './eventually';

const CHOICES = '.quick-input-list .monaco-list-row';
/** How long to look at the palette before opening it afresh. */
const PALETTE_MS = 2000;

/** The workbench pads with no-break spaces. */
const plain = (text) => text.replaceAll('\u00a0', ' ');

/** One window of the workbench. For anything else, use Playwright's `page`. */
export class Window {
  constructor(
    readonly page,
    readonly folder,
  ) {}

  /** Opens the folder, or the workspace file in it if there is one. */
  async load(workbench, settings = {}) {
    workbench.configure(settings);
    const file = fs.readdirSync(this.folder).find((name) => name.endsWith('.code-workspace'));
    const target = file ? { workspace: path.join(this.folder, file) } : { folder: this.folder };
    // Now and then the editor opens a workspace file without its folders, before any extension has started.
    await eventually(async () => {
      await this.page.goto(`${workbench.url}/?${new URLSearchParams(target)}`);
      await this.page.locator('.explorer-folders-view').waitFor({ timeout: PATIENCE / 3 });
    });
    // F5 and F9 do nothing until the extension host has reported its debuggers, and this command is offered.
    await this.findCommand('Debug: Start Without Debugging');
    await this.press('Escape');
  }

  /** Leaves as a person does, so that the server ends this window's extension host at once. */
  async close() {
    this.page.on('dialog', (dialog) => dialog.accept());
    await this.page.goto('about:blank');
    await this.page.context().close();
  }

  press(key) {
    return this.page.keyboard.press(key);
  }

  /** Types into whatever has the focus. A line feed is Enter. */
  type(text) {
    return this.page.keyboard.type(text);
  }

  /** The text of each element that matches a selector. */
  async texts(selector) {
    return (await this.page.locator(selector).allInnerTexts()).map(plain);
  }

  /** Waits until an element that matches the selector shows the pattern. */
  shows(selector, pattern) {
    return eventually(async () => assert.match((await this.texts(selector)).join('\n'), pattern));
  }

  /** Chooses from the list that is open at the top of the window. */
  pick(label) {
    return this.page.locator(CHOICES, { hasText: label }).first().click();
  }

  /** The palette lists only what was available when it opened, so this opens it until the command is there. */
  private findCommand(title, runs = false) {
    return eventually(async () => {
      const input = this.page.locator('.quick-input-box input');
      if (await input.isVisible()) await this.press('Escape');
      await this.press('F1');
      await input.fill(`>${title}`, { timeout: PALETTE_MS });
      const choice = this.page.locator(CHOICES, { hasText: title }).first();
      await (runs ? choice.click({ timeout: 5 * PALETTE_MS }) : choice.waitFor({ timeout: PALETTE_MS }));
    });
  }

  /** Runs a command from the palette, by its title. A terminal that takes the keyboard closes the palette, so this may try again. */
  command(title) {
    return this.findCommand(title, true);
  }

  explorerItem(name) {
    return this.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true });
  }

  /** Opens a file that the Explorer shows. */
  async openFile(name) {
    await this.explorerItem(name).dblclick();
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
  }

  line(text) {
    return this.page.locator('.editor-instance .view-line', { hasText: text }).first();
  }

  /** Presses F9 on the first visible line that holds the text. */
  async setBreakpoint(text) {
    const marks = this.page.locator('.editor-instance .codicon-debug-breakpoint');
    const before = await marks.count();
    // A click can miss while a new editor is still being laid out.
    await eventually(async () => {
      await this.line(text).click({ position: { x: 2, y: 5 } });
      const cursor = await this.page.locator('.editor-instance .monaco-editor.focused .cursor').first().boundingBox();
      const line = await this.line(text).boundingBox();
      assert.ok(Math.abs(cursor.y - line.y) < line.height / 2, `The cursor is not at ${text}.`);
    });
    await this.press('F9');
    await marks.nth(before).waitFor();
  }

  /** Waits until the debugger marks a line that matches as the next to run. */
  stoppedAt(pattern) {
    return eventually(async () => {
      const mark = await this.page.locator('.debug-top-stack-frame-line').first().boundingBox();
      const line = await this.line(pattern).boundingBox();
      assert.equal(Math.round(mark.y), Math.round(line.y), `The program has not stopped at ${pattern}.`);
    });
  }

  /** Waits until the Variables pane has a row that matches, such as `PC = 0x0100`. */
  variable(pattern) {
    return eventually(async () => {
      const rows = await this.texts('.debug-variables .monaco-list-row');
      assert.match(rows.map((row) => row.replace(/\s*=\s*/, ' = ')).join('\n'), pattern);
    });
  }

  variableRow(name) {
    const label = this.page.locator('.name, .scope').getByText(new RegExp(`^${name}( =)?\\s*$`));
    return this.page.locator('.debug-variables .monaco-list-row', { has: label });
  }

  /** Waits until no debug session is left, so that F5 starts another. */
  sessionEnded() {
    return this.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
  }

  /** Presses a button of the debug toolbar. */
  toolbar(name) {
    return this.page.locator('.debug-toolbar').getByRole('button', { name }).click();
  }

  /** Chooses from the context menu that is open. */
  async menu(name) {
    // A menu ignores a click that comes too soon after it opens.
    await this.page.getByRole('menuitem', { name }).hover();
    await this.press('Enter');
  }

  statusItem(text) {
    return this.page.locator('.statusbar-item', { hasText: text });
  }

  /** Presses a notification's button. A toast comes and goes, so this uses the list. */
  async notificationButton(name) {
    await this.command('Notifications: Show Notifications');
    await this.page.locator('.notifications-center').getByRole('button', { name }).click();
  }

  /** Waits until the visible rows of the terminal match. */
  terminalShows(pattern) {
    return this.shows('.terminal-wrapper.active .xterm-rows > div', pattern);
  }

  /** Waits until the terminal has the focus, which it takes by itself, and types. */
  async typeInTerminal(text) {
    await this.page.locator('.terminal-wrapper.active .xterm.focus').waitFor();
    await this.type(text);
  }
}
