// The programs that an editor has asked about. Each is assembled when it is needed, and kept until a file of it changes.

import type { BuildRequest, FileReader } from '../asm';
import { extensionOf } from '../asm/source/files';
import { Program } from './program';
import type { Source } from './source';

export interface WorkspaceHost {
  /** For one assembly. It gives the editor's text of a file that is open. */
  reader(): FileReader;
  /** The programs that a file may be part of, the likeliest first. This may be slow. */
  requestsFor(file: string): readonly BuildRequest[];
  /** What assembles a file alone, without linking it. */
  requestAlone(file: string): BuildRequest;
}

/** The lines that decide which files make up a program. */
const LINKAGE = /^[^;\n]{0,80}?(\b(include|maclib|public|global|entry|ext|exte?rn|external|end)\b|::|##).*/gim;

/** Equal for two texts of a file that belong to the same programs. */
export function linkageOf(text: string): string {
  return text.match(LINKAGE)?.join('\n') ?? '';
}

export class Workspace {
  private readonly requests = new Map<string, readonly BuildRequest[]>();
  private readonly programs = new Map<string, Program>();

  constructor(private readonly host: WorkspaceHost) {}

  private programOf(request: BuildRequest, isFragment = false): Program {
    const key = JSON.stringify([isFragment, { ...request, libraries: undefined }]);
    const program = this.programs.get(key) ?? new Program(request, this.host.reader(), isFragment);
    this.programs.set(key, program);
    return program;
  }

  private requestsFor(file: string): readonly BuildRequest[] {
    const isLibrary = ({ sources }: BuildRequest) => ['lib', 'inc'].includes(extensionOf(sources[0]));
    const requests = this.requests.get(file) ?? this.host.requestsFor(file).filter((each) => !isLibrary(each));
    this.requests.set(file, requests);
    return requests;
  }

  /** A file in the first program that assembles it, or else alone. Undefined if it is not text. */
  source(file: string): Source | undefined {
    for (const request of this.requestsFor(file)) {
      const source = this.programOf(request).source(file);
      if (source) return source;
    }
    return this.programOf(this.host.requestAlone(file), true).source(file);
  }

  /** The other programs that assemble any of some files. */
  sharing({ program }: Source, files: readonly string[]): Program[] {
    const programs = files.flatMap((file) =>
      this.requestsFor(file)
        .map((request) => this.programOf(request))
        .filter((each) => each !== program && each.source(file)),
    );
    return [...new Set(programs)];
  }

  /** A file's contents have changed, or it has come or gone. Tells whether any program minds. */
  forget(file: string, isNew = false): boolean {
    const stale = [...this.programs].filter(([, program]) => program.reads(file) || (isNew && program.missedFile));
    for (const [key] of stale) this.programs.delete(key);
    return stale.length > 0;
  }

  /** Which files make up which programs may have changed. */
  forgetRequests(): void {
    this.requests.clear();
  }

  /** Frees all but some programs. */
  keepOnly(kept: readonly Program[]): void {
    for (const [key, program] of this.programs) if (!kept.includes(program)) this.programs.delete(key);
  }
}
