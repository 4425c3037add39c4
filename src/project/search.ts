// What one search has learnt so far: outlines of sources, and trial builds.

import { outline, type Outline } from '../asm/outline';
import type { BuildResult } from '../asm/types';
import { Surroundings } from './surroundings';
import type { ProjectFiles, Recipe, SearchOptions, Stated } from './types';

export class Search {
  readonly files: ProjectFiles;
  readonly stated: Stated;
  readonly around: Surroundings;
  private readonly outlines = new Map<string, Outline>();
  private readonly trials = new Map<string, BuildResult>();

  constructor(readonly options: SearchOptions) {
    this.files = options.files;
    this.stated = options.stated ?? {};
    this.around = new Surroundings(options);
  }

  /** With the include folders that the user has stated, and those of a recipe. */
  outline(file: string, { includePaths: folders = [], madeFiles = {} }: Partial<Recipe> = {}): Outline {
    const options = { includePaths: [...new Set([...(this.stated.includePaths ?? []), ...folders])], madeFiles };
    const key = JSON.stringify([file, options]);
    const known = this.outlines.get(key) ?? outline(file, this.files, options);
    this.outlines.set(key, known);
    return known;
  }

  get trialCount(): number {
    return this.trials.size;
  }

  trial(recipe: Recipe): BuildResult {
    const key = JSON.stringify(recipe);
    const result = this.trials.get(key) ?? this.options.build(recipe);
    this.trials.set(key, result);
    return result;
  }
}
