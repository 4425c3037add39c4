// CP/M's SUBMIT files.

import { bareName } from '../file-kinds';
import type { Reader } from './reading';
import { wordsOf } from './text';

/** Programs that prompt for their command lines when they are given none. */
const PROMPTING = /^(m80|l80|link|linq|drlink|slrnk\+?|z80asm|slr180|slrmac|zsm4?)$/i;
/** Of those, the ones for which all the lines make one command, up to /E. */
const CUMULATIVE = /^(l80|slrnk\+?)$/i;

/** Under XSUB, nothing but its look tells a program's input from the next command. */
const looksLikeInput = (line: string) => /^-|^[^ ]*[=,/]/.test(line);

export const readSubmit: Reader = (reading, file, args, { folder, detours }) => {
  const add = (line: string) => reading.add({ words: wordsOf(line), folder, detours, isGuest: true });
  const parameter = (_: string, name: string) => reading.counted(name === '$' ? name : (args[Number(name) - 1] ?? ''));
  const lines = reading
    .lines(file)
    .map((line) =>
      line
        .replace(/\$([$1-9])/g, parameter)
        .replace(/(^|\s);.*/, '')
        .trim(),
    )
    .filter((line) => line !== '');
  for (let at = 0; at < lines.length;) {
    const line = lines[at++].replace(/^:\s*/, '');
    if (line.startsWith('<')) continue;
    const [program = '', ...tail] = wordsOf(line);
    const takesMore = (input: string) => lines[at] !== undefined && !/\/[eg]\b/i.test(input);
    if (CUMULATIVE.test(bareName(program))) {
      const inputs = [tail.join('')];
      while (takesMore(inputs[inputs.length - 1]) && /^<|^\S+$/.test(lines[at]))
        inputs.push(lines[at++].replace(/^</, ''));
      add(`${program} ${inputs.join(',')}`);
    } else if (tail.length === 0 && PROMPTING.test(bareName(program))) {
      let input = '';
      while (at < lines.length && (input !== '' || lines[at].startsWith('<') || looksLikeInput(lines[at]))) {
        const next = lines[at++].replace(/^</, '');
        if (/[&\\]$/.test(next)) input += next.slice(0, -1);
        else input = (add(`${program} ${input}${next}`), '');
      }
    } else if (line.endsWith('&')) {
      let whole = line;
      for (let last = line; last.endsWith('&') && at < lines.length;) whole += last = lines[at++].replace(/^</, '');
      add(whole.replaceAll('&', ''));
    } else for (const command of line.split(/[!;]/)) add(command);
  }
};
