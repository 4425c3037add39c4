// The options of `run` that look inside the program. None of this is loaded unless one of them is given.
import path from 'node:path';
import type { DebugInfo } from '../asm/debug-info';
import { TPA_BASE } from '../cpm/layout';
import { Paths } from '../dap/paths';
import { describeProgram } from '../dap/symbol-files';
import { FILTERS } from '../debug/monitors/registry';
import { monitorUnattended, type PlacedFinding } from '../debug/monitors/unattended';
import { Catalog } from '../debug/programs/catalog';
import { ProgramMap } from '../debug/programs/program-map';
import { shortPath } from '../host/build';
import { ExitStatus } from '../host/exit-status';
import { measure, type MeasurementFiles } from '../host/measurements';
import { sourceTextReader } from '../host/source-text';
import type { Console } from './console';

export interface InspectionFlags extends MeasurementFiles {
  readonly check?: boolean;
  readonly trace?: boolean;
}

/** `FILE:LINE: check-name: text`. With no source line, `file` stands for the program. */
export function formatFinding({ source, filter, text }: PlacedFinding, file: string): string {
  return `${source ? `${shortPath(source.file)}:${source.line}` : file}: ${filter}: ${text}`;
}

/** `debug` is absent for a program that is already built. Returns the function that turns the run's status into ours. */
export function inspect(
  console: Console,
  file: string,
  debug: DebugInfo | undefined,
  flags: InspectionFlags,
): (status: number) => number {
  const { machine, system } = console.computer;
  const catalog = new Catalog();
  const programs = new ProgramMap(machine, catalog, system.events);
  if (debug) catalog.add(debug);
  else {
    programs.tracker.onUnknown = (name, bytes) => {
      programs.tracker.onUnknown = undefined;
      const image = { name: path.parse(name).name, origin: TPA_BASE, bytes };
      catalog.add(describeProgram(path.resolve(file), image, new Paths(), (text) => console.say(`cpmplus: ${text}`)));
    };
  }

  const target = { machine, programs, events: system.events };
  const finishMeasuring = measure(target, flags);
  let hasFailed = false;
  const finishMonitoring = monitorUnattended(target, {
    filters: [...(flags.check ? FILTERS.map(({ filter }) => filter) : []), ...(flags.trace ? ['trace'] : [])],
    textOf: sourceTextReader(),
    log: (text) => console.say(text),
    found(finding) {
      hasFailed = true;
      const where = finding.source ? '' : ` (at ${programs.describe(finding.address)})`;
      console.say(formatFinding(finding, file) + where);
    },
    failureStatus: ExitStatus.Failure,
  });
  return (status) => {
    finishMonitoring();
    console.printNotices();
    for (const line of finishMeasuring()) console.say(line);
    console.printNotices();
    return hasFailed ? ExitStatus.Failure : status;
  };
}
