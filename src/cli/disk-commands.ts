import type { Command } from 'commander';

/** Describes `cpmplus disk`. Its code is loaded only when it is called. */
export function addDiskCommands(program: Command, finish: (status: number) => void): void {
  const disk = program.command('disk').description('work with disk images and folder drives');
  const format = ['--format <F>', 'a built-in format or an entry in a diskdefs file'] as const;
  const onImage = (name: string, description: string) =>
    disk
      .command(name)
      .description(description)
      .argument('<IMAGE>', 'a raw or ImageDisk image')
      .option(...format);
  const names = ['<NAME...>', 'names or patterns, with 3: in front for user 3, or *: for every user'] as const;
  const load = () => import('./disk');

  onImage('create', 'make an empty image, by default an Executive floppy').action(async (image, options) =>
    finish((await load()).create(image, options)),
  );
  onImage('ls', 'list an image, or a folder and what its drive leaves out').action(async (image, options) =>
    finish((await load()).list(image, options)),
  );
  onImage('put', 'copy files into an image')
    .argument('<FILE...>')
    .option('--user <N>', 'the user area, 0 to 15')
    .option('--as <NAME>', 'another name, for a single file')
    .action(async (image, files, options) => finish((await load()).put(image, files, options)));
  onImage('get', 'copy files out of an image')
    .argument(...names)
    .option('-o, --output <DIR>', 'by default, the current folder')
    .action(async (image, patterns, options) => finish((await load()).get(image, patterns, options)));
  onImage('rm', 'erase files from an image')
    .argument(...names)
    .action(async (image, patterns, options) => finish((await load()).remove(image, patterns, options)));
  onImage('check', 'look for damage').action(async (image, options) => finish((await load()).check(image, options)));

  const drive = ['<DRIVE>', 'a folder or an image'] as const;
  disk
    .command('trash')
    .description('list the versions that have been erased or replaced, newest first, each with its batch')
    .argument(...drive)
    .action(async (path) => finish((await import('./disk-trash')).showTrash(path)));
  disk
    .command('restore')
    .description('bring files back from the trash, as they were before the last command that changed them')
    .argument(...drive)
    .argument(...names)
    .option('--from <BATCH>', 'take the versions in this batch, as "disk trash" names it')
    .option(...format)
    .action(async (path, patterns, options) => finish((await import('./disk-trash')).restore(path, patterns, options)));
}
