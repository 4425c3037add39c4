import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../support/shared';
import { example } from '../rig/programs';
import { eventually, openWindow, screenshot } from '../rig/ui';

const LIBRARY = fs.readFileSync(path.join(ROOT, 'examples/text/TEXT.LIB'), 'utf8');
const TESTS = example('text')['TEXT.TEST.ASM'];
const EXPLORER = '.explorer-folders-view .monaco-list-row';
const SUMMARY = '.test-explorer .result-summary';

/** What decorations put before the text of the visible lines. */
function heatColumn(window) {
  return window.page.evaluate(`[...document.querySelectorAll('.view-line span span')]
    .map((span) => getComputedStyle(span, '::before').content).join().replaceAll('\\u00a0', ' ')`);
}

describe('finding bugs', () => {
  it('the Testing view runs the tests, shows a failure at its line, and debugs it', async () => {
    const window = await openWindow({ 'TEXT.LIB': LIBRARY.replace("'z'+1", "'z'"), 'TEXT.TEST.ASM': TESTS });
    await window.command('Testing: Focus on Test Explorer View');
    await window.shows('.test-explorer .monaco-list-row', /TEXT\.TEST\.ASM/);
    await window.command('Test: Run All Tests');
    await window.shows(SUMMARY, /8\/9/);
    await window.page
      .locator('.test-output-peek-tree .monaco-list-row', { hasText: 'test_upper_changes' })
      .first()
      .click();
    await window.shows('.test-output-peek-message-container', /0x5A \(90 'Z'\)[^]*0x7A \(122 'z'\)/);
    await screenshot(window, 'test failure');

    await window.command('Test: Debug Failed Tests');
    await window.stoppedAt(/expect_a\s.Z/);
    await window.shows('.exception-widget', /A: expected 0x5A/);
    await screenshot(window, 'test debugged');
    await window.toolbar('Continue');
    await window.sessionEnded();
    await window.command('Testing: Focus on Test Explorer View');
    await window.shows(SUMMARY, /0\/1/);
  });

  it('tests with coverage mark the lines and branches of the library', async () => {
    const window = await openWindow({
      'TEXT.LIB': LIBRARY,
      'TEXT.TEST.ASM': TESTS.replace('test_upper_leaves', 'skip'),
    });
    await window.openFile('TEXT.LIB');
    await window.command('Test: Run All Tests with Coverage');
    await window.shows(EXPLORER, /TEXT\.LIB\s+9\d%/);
    await window.page.locator('.coverage-deco-gutter.coverage-deco-miss').first().waitFor();
    await screenshot(window, 'coverage');
  });

  it('F5 in a test file debugs the test at the cursor', async () => {
    const window = await openWindow({ 'TEXT.LIB': LIBRARY, 'TEXT.TEST.ASM': TESTS });
    await window.openFile('TEXT.TEST.ASM');
    await window.press('Control+g');
    await window.type('35\n');
    await window.setBreakpoint(/ld\s+a,.\x60/);
    await window.press('F5');
    await window.stoppedAt(/ld\s+a,.\x60/);
  });

  it('Profile puts T-states beside the lines and opens the viewer, and a program has coverage too', async () => {
    const window = await openWindow(example('primes'));
    await window.openFile('PRIMES.Z80');
    await window.command('CP/M: Profile');
    await window.shows('.statusbar-item', /[\d,]+ T-states, [\d.]+ ms on the Executive/);
    await eventually(async () => assert.match(await heatColumn(window), /5,350 +\d+\.\d%/));
    const viewer = window.page.frameLocator('iframe.webview').frameLocator('#active-frame');
    await viewer.getByText('decimal').waitFor();
    const [, time] = /([\d.]+) ms on the Executive/.exec((await window.texts('.statusbar-item')).join());
    const shown = [...(await viewer.locator('body').innerText()).matchAll(/([\d.]+)ms/g)].map(([, ms]) => Number(ms));
    assert.ok(Math.abs(Math.max(...shown) - Number(time)) < 0.02, `The status bar has ${time}, the viewer ${shown}`);
    await screenshot(window, 'profile');
    await window.command('CP/M: Hide Profile');
    await eventually(async () => assert.doesNotMatch(await heatColumn(window), /%/));

    await window.sessionEnded();
    await window.line('start').click();
    await window.command('CP/M: Run with Coverage');
    await window.shows(EXPLORER, /PRIMES\.Z80\s+100%/);
  });

  it('a check that is ticked stops at the faulty line, and says why', async () => {
    const source = "\torg\t100h\n\tmvi\tb,3\nstar:\tmvi\te,'*'\n\tmvi\tc,2\n\tcall\t5\n\tdcr\tb\n\tjnz\tstar\n\tret\n";
    const window = await openWindow({ 'STARS.ASM': source });
    await window.openFile('STARS.ASM');
    await window.setBreakpoint(/dcr\s+b/);
    await window.press('F5');
    await window.stoppedAt(/dcr\s+b/);
    await window.page
      .locator('.debug-breakpoints .monaco-list-row', { hasText: 'Clobbered' })
      .getByRole('checkbox')
      .check();
    await window.toolbar('Continue');
    await window.shows('.exception-widget', /A branch depends on B, which the call of C_WRITE at STARS\.ASM:5/);
    await screenshot(window, 'check');
  });
});
