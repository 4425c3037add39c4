// One assembly of a program, kept for an editor's questions. It never changes: after an edit, make another.
//
//   const source = new Program({ sources: ['hello.asm'] }, reader).source('hello.asm');
//   hoverAt(source, { line: 3, column: 9 })

import { analyze, sourceLines, type Analysis, type BuildRequest, type FileReader } from '../asm';
import type { Name, SourceRange } from '../asm';
import { grouped } from '../asm/grouped';
import { Source } from './source';

/** A name, where it is written. */
export interface Mention extends SourceRange {
  readonly name: Name;
  readonly defines: boolean;
}

export function mentionsOf(name: Name): Mention[] {
  return [
    ...name.definitions.map((range) => ({ ...range, name, defines: true })),
    ...name.references.map((range) => ({ ...range, name, defines: false })),
  ];
}

export class Program {
  readonly analysis: Analysis;
  /** It looked for a file that was not there, so a new file may change it. */
  missedFile = false;
  private readonly contents = new Map<string, ReturnType<FileReader['read']>>();
  private readonly sources = new Map<string, Source | undefined>();
  private mentions?: Map<string, Mention[]>;
  private linked?: Map<string | undefined, Name[]>;

  /** A `fragment` is a library that no program includes, so it may use names that it does not define. */
  constructor(
    readonly request: BuildRequest,
    private readonly reader: FileReader,
    readonly isFragment = false,
  ) {
    this.analysis = analyze(request, {
      read: (file) => this.read(file),
      find: (folder, name) => {
        const found = reader.find(folder, name);
        this.missedFile ||= found === undefined;
        return found;
      },
      folderOf: (file) => reader.folderOf(file),
    });
  }

  private read(file: string): ReturnType<FileReader['read']> {
    if (!this.contents.has(file)) this.contents.set(file, this.reader.read(file));
    return this.contents.get(file);
  }

  /** Every file that it was made from, REL files and binary ones too. */
  files(): string[] {
    return [...this.contents.keys()];
  }

  reads(file: string): boolean {
    return this.contents.has(file);
  }

  linesOf(file: string): string[] {
    return sourceLines(this.contents.get(file) ?? '');
  }

  /** A file as its first module sees it. Undefined if it was not assembled. */
  source(file: string): Source | undefined {
    if (!this.sources.has(file)) {
      const module = this.analysis.modules.find(
        (each) => each.file === file || each.lines.has(file) || each.includes.some(({ path }) => path === file),
      );
      this.sources.set(file, module && new Source(this, module, file));
    }
    return this.sources.get(file);
  }

  /** The names of every module. */
  names(): Name[] {
    return this.analysis.modules.flatMap(({ names }) => names);
  }

  mentionsOn(file: string, line: number): readonly Mention[] {
    this.mentions ??= grouped(this.names().flatMap(mentionsOf), (each) => `${each.line}:${each.file}`);
    return this.mentions.get(`${line}:${file}`) ?? [];
  }

  /** A name, with those that the linker joins to it. */
  joinedWith(name: Name): readonly Name[] {
    this.linked ??= grouped(this.names(), ({ linkName }) => linkName);
    return (name.linkName && this.linked.get(name.linkName)) || [name];
  }

  /** The same program, with other text in some files. */
  with(texts: ReadonlyMap<string, string>): Program {
    const { reader } = this;
    const changed: FileReader = {
      read: (file) => texts.get(file) ?? this.contents.get(file) ?? reader.read(file),
      find: (folder, name) => reader.find(folder, name),
      folderOf: (file) => reader.folderOf(file),
    };
    return new Program(this.request, changed, this.isFragment);
  }
}
