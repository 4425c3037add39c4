import fs from 'node:fs';
import path from 'node:path';

/** The licenses of the packages that went into the bundles, which must travel with them. */
export function writeLicenses(builds) {
  const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    const file = fs.readdirSync(folder).find((one) => /^licen[sc]e/i.test(one));
    return `${name}\n\n${file ? fs.readFileSync(path.join(folder, file), 'utf8').trim() : license}\n`;
  });
  fs.writeFileSync('dist/licenses.txt', notices.join(`\n${'-'.repeat(80)}\n\n`));
}
