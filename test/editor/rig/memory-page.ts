import assert from 'node:assert/strict';
import { eventually } from './eventually';

/** The page of the memory view. */
export class MemoryPage {
  readonly frame;

  constructor(window) {
    this.frame = window.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  /** Opens it from the debug toolbar, and waits until it has the keyboard. */
  static async open(window) {
    const memory = new MemoryPage(window);
    await window.toolbar('Show Memory');
    await memory.focused('#grid');
    return memory;
  }

  focused(selector) {
    const hasFocus = (element) => element.matches(':focus') && element.ownerDocument.hasFocus();
    return eventually(async () => assert.ok(await this.frame.locator(selector).evaluate(hasFocus), selector));
  }

  /** `address` is four hexadecimal digits. */
  byte(address) {
    return this.frame.locator(`#byte-${address}`);
  }

  /** Waits until the elements that match the selector show the pattern, with a space between them. */
  shows(selector, pattern) {
    return eventually(async () =>
      assert.match((await this.frame.locator(selector).allTextContents()).join(' '), pattern),
    );
  }
}
