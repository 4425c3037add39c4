import path from 'node:path';
import { findProgram } from '../../src/host/source-program';
import { describePlan } from '../../src/project';
import { scratchFolder } from './scratch';

/** Searches a new folder of files. `stated` is given the function that makes a path of a name. */
export function search(files, file, stated = (_at) => ({}), options = {}) {
  const folder = scratchFolder(files);
  const at = (name) => path.join(folder, name);
  const show = (each) => path.relative(folder, each).replaceAll(path.sep, '/') || '.';
  const { plans, warnings } = findProgram(at(file), { workspace: folder, stated: stated(at), ...options });
  return { plans, warnings, show, lines: plans.map((plan) => describePlan(plan, at(file), show)) };
}

/** A plan as a command line would give it: `a.asm b.asm@140 +hook.asm -DX=1 -Iinc (pasmo)`. */
export function brief({ recipe: { sources, rsx, defines, includePaths, addresses, assembler } }, show) {
  const hex = (address) => address?.toString(16) ?? '';
  const placed = (address) => (address ? `@${hex(address.code)}${address.data ? `,${hex(address.data)}` : ''}` : '');
  return [
    ...sources.map((file) => show(file) + placed(addresses[file])),
    ...rsx.map((file) => `+${show(file)}`),
    ...Object.entries(defines).map(([name, value]) => `-D${name}${value === true ? '' : `=${value}`}`),
    ...includePaths.map((folder) => `-I${show(folder)}`),
    ...(assembler ? [`(${[assembler.name, ...assembler.flags].join(' ')})`] : []),
  ].join(' ');
}

export function plansFor(...args) {
  const { plans, show } = search(...args);
  return plans.map((plan) => brief(plan, show));
}
