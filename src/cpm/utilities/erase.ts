import type { Command } from './command';
import { needFiles } from './support/listing';
import { ANY_FILE, columnName, driveName } from './support/names';
import { Options, operands, readWords } from './support/syntax';

export const erase: Command = {
  name: 'ERASE',
  summary: 'Erases files',
  usage: `ERASE file [CONFIRM]
The name may have wildcards. CONFIRM asks about each file.`,

  *run(io) {
    const words = readWords(yield* io.tailOr('Enter filename: '));
    const asksEach = new Options(words, ['CONFIRM']).has('CONFIRM') || !io.tail.trim();
    const pattern = io.pattern(operands(words, 1)[0]);
    const files = yield* needFiles(io, pattern);
    const namesAll = columnName(pattern) === columnName(ANY_FILE);
    if (namesAll && !asksEach && !(yield* io.confirmLine('Confirm delete all user files (Y/N)?'))) return;
    for (const file of files) {
      if (asksEach && !(yield* io.confirmLine(`${driveName(file.drive)} ${columnName(file)} (Y/N)? `))) continue;
      yield* io.attempt(io.withPassword(file, (file) => io.files.erase(file)));
    }
  },
};
