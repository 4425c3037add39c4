// npm run media: draws the icon, and takes the README's screenshot in a real editor.
import fs from 'node:fs';
import path from 'node:path';
import { launchBrowser } from '../test/editor/rig/workbench';
import { ROOT } from '../test/support/shared';

const media = (name) => path.join(ROOT, 'media', name);

async function drawIcon() {
  const browser = await launchBrowser();
  const page = await browser.newPage();
  await page.setContent(fs.readFileSync(media('icon.svg'), 'utf8'));
  await page.locator('svg').screenshot({ path: media('icon.png'), omitBackground: true });
  await browser.close();
}

drawIcon();
