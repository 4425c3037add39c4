import { RECORD_SIZE } from '../../disk/directory';
import type { Routine } from '../../machine/routines';
import { Pager } from '../ccp/pager';
import { ScbField } from '../scb';
import type { Command } from './command';
import { needFiles } from './support/listing';
import { type FileName, isPattern, shortName } from './support/names';
import { Options, operands, readWords } from './support/syntax';
import type { Utility } from './support/utility';

export const type: Command = {
  name: 'TYPE',
  summary: 'Shows text files',
  usage: `TYPE file [PAGE | NO PAGE]
The name may have wildcards.`,

  *run(io) {
    const words = readWords(yield* io.tailOr('Enter file: '));
    const pages = new Options(words, ['PAGE', 'NOPAGE']).either('PAGE', 'NOPAGE');
    const pattern = io.pattern(operands(words, 1)[0]);
    if (pages !== undefined) io.scb.setByte(ScbField.PageMode, Number(!pages));
    const pager = new Pager(io);
    if (!isPattern(pattern)) return yield* typeFile(io, pager, pattern);
    for (const file of yield* needFiles(io, pattern)) {
      yield* pager.print(`\r\n${shortName(file)}:\r\n`);
      yield* io.attempt(typeFile(io, pager, file));
    }
  },
};

function* typeFile(io: Utility, pager: Pager, file: FileName): Routine {
  const text = yield* io.withPassword(file, (file) => io.files.readText(file));
  for (let at = 0; at < text.length; at += RECORD_SIZE) yield* pager.print(text.slice(at, at + RECORD_SIZE));
}
