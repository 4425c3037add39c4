import { pathToFileURL } from 'node:url';
import { Coverage, describeCoverage } from '../debug/coverage/coverage';
import { toLcov } from '../debug/coverage/lcov';
import { toCpuProfile } from '../debug/profile/cpu-profile';
import { Profiler } from '../debug/profile/profiler';
import { profileTable } from '../debug/profile/table';
import { StatementCounts } from '../debug/statement-counts';
import type { Target } from '../debug/target';
import { reportFile } from './report-file';
import { sourceTextReader } from './source-text';

/** The files to write. */
export interface MeasurementFiles {
  readonly profile?: string;
  readonly coverage?: string;
}

/** Call before the machine first runs. The function that it returns writes the files, and gives lines for the user. */
export function measure(target: Target, files: MeasurementFiles): () => string[] {
  if (files.profile === undefined && files.coverage === undefined) return () => [];
  const counts = new StatementCounts(target);
  const finishers = [
    files.profile === undefined ? [] : [startProfile(target, counts, reportFile(files.profile))],
    files.coverage === undefined ? [] : [startCoverage(target, counts, reportFile(files.coverage))],
  ].flat();
  return () => finishers.flatMap((finish, index) => [...(index > 0 ? [''] : []), ...finish()]);
}

function startProfile(target: Target, counts: StatementCounts, write: (text: string) => void): () => string[] {
  const profiler = new Profiler(target, counts);
  return () => {
    const profile = profiler.soFar();
    write(JSON.stringify(toCpuProfile(profile, (file) => pathToFileURL(file).href)));
    return profileTable(profile, sourceTextReader());
  };
}

function startCoverage(target: Target, counts: StatementCounts, write: (text: string) => void): () => string[] {
  return () => {
    const coverage = new Coverage();
    for (const program of target.programs.catalog.programs) coverage.add(program, counts.soFar());
    write(toLcov(coverage));
    return [coverage.files.size > 0 ? describeCoverage(coverage) : 'Coverage: the program has no source lines.'];
  };
}
