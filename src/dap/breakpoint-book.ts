import type { DebugProtocol } from '@vscode/debugprotocol';
import { bind, type Binding, type Surroundings } from '../debug/breakpoints/bind';
import { type Breakpoint, BreakpointList, type BreakpointRequest } from '../debug/breakpoints/breakpoint';
import type { Client } from './client';
import type { Run } from './run';

const NOT_YET: Binding = { sites: [], problem: 'The program has not been launched yet.' };

/** The client's breakpoints: it binds them to each run's programs, and keeps the client told of how they stand. */
export class BreakpointBook {
  private readonly list = new BreakpointList();
  private bindings = new Map<Breakpoint, Binding>();
  private run?: Run;
  private isBinding = false;

  constructor(private readonly client: Client) {}

  attach(run: Run): void {
    this.run = run;
    run.library.catalog.onAdded(() => this.rebind());
    this.rebind(true);
  }

  replace(group: string, requests: readonly BreakpointRequest[]): DebugProtocol.Breakpoint[] {
    const breakpoints = this.list.replace(group, requests);
    this.rebind();
    return breakpoints.map((breakpoint) => this.describe(breakpoint));
  }

  clear(): void {
    this.list.clear();
    this.rebind();
  }

  surroundings({ library, debugger: engine, hasStarted, program }: Run): Surroundings {
    const isInMain = (address: number) => program && address >= program.info.origin && address < program.end;
    return {
      catalog: library.catalog,
      fileKey: (file) => this.client.paths.key(file),
      ownerOf: (address, bank) =>
        hasStarted ? engine?.programs.placementAt(address, bank)?.program : isInMain(address) ? program : undefined,
    };
  }

  private rebind(isNewRun = false): void {
    const { run, bindings: old } = this;
    if (this.isBinding) return;
    const before = new Map(
      [...old.keys()].map((breakpoint) => [breakpoint, JSON.stringify(this.describe(breakpoint))]),
    );
    const { all } = this.list;
    this.isBinding = true;
    try {
      const problems = all.map(({ request: { where } }) =>
        where.kind === 'line' ? run?.library.include(where.file) : undefined,
      );
      const bindOne = (breakpoint: Breakpoint, index: number): Binding => {
        // An instruction breakpoint stays with the program that was there when it was set.
        const kept = !isNewRun && breakpoint.request.where.kind === 'instruction' && old.get(breakpoint);
        if (!run || kept) return kept || NOT_YET;
        return problems[index] ? { sites: [], problem: problems[index] } : bind(breakpoint, this.surroundings(run));
      };
      this.bindings = new Map(all.map((breakpoint, index) => [breakpoint, bindOne(breakpoint, index)]));
    } finally {
      this.isBinding = false;
    }
    run?.debugger?.setBreakpoints(this.bindings);
    for (const breakpoint of all.filter((one) => before.has(one))) {
      const now = this.describe(breakpoint);
      if (JSON.stringify(now) !== before.get(breakpoint))
        this.client.connection.event('breakpoint', { reason: 'changed', breakpoint: now });
    }
  }

  private describe(breakpoint: Breakpoint): DebugProtocol.Breakpoint {
    const binding = this.bindings.get(breakpoint) ?? NOT_YET;
    const { sites, line, problem } = binding;
    const { where } = breakpoint.request;
    const definition = where.kind === 'function' && sites[0]?.kind === 'label' ? sites[0].symbol.definition : undefined;
    return {
      id: breakpoint.id,
      verified: sites.length > 0,
      ...(problem && { message: problem, reason: binding === NOT_YET ? 'pending' : 'failed' }),
      ...this.client.place(where.kind === 'line' ? { file: where.file, line: line ?? where.line } : definition),
    };
  }
}
