import { bindLine, lineSites } from '../../debug/breakpoints/bind';
import { addressOf } from '../../debug/breakpoints/sites';
import type { Debugger } from '../../debug/debugger';
import { hex } from '../../debug/inspect/format';
import type { Granularity } from '../../debug/stepping/stepper';
import { UserError } from '../../host/user-error';
import type { Handlers } from '../connection';
import type { Fields } from '../fields';
import type { Session } from '../session';

function granularity(args: Fields): Granularity {
  return args.choice('granularity', ['statement', 'line', 'instruction']) === 'instruction' ? 'instruction' : 'line';
}

export function executionRequests(session: Session): Handlers {
  const { client } = session;
  let targets: { address: number; level?: number }[] = [];
  const going = (command: (engine: Debugger, args: Fields) => void) => (args: Fields) => {
    command(session.stopped, args);
    session.proceed();
  };
  return {
    continue(args) {
      if (session.debugger.stop) going((engine) => engine.resume())(args);
      return { allThreadsContinued: true };
    },
    next: going((engine, args) => engine.step('over', granularity(args))),
    stepIn: going((engine, args) => engine.step('into', granularity(args))),
    stepOut: going((engine, args) => engine.step('out', granularity(args))),
    stepBack: going((engine, args) => engine.stepBack(granularity(args))),
    reverseContinue: going((engine) => engine.reverseContinue()),
    pause(_args, then) {
      if (!session.debugger.stop) then(() => session.run?.pause());
    },
    gotoTargets(args) {
      const engine = session.stopped;
      const file = client.fileFrom(args);
      const all = session.run && lineSites(file, session.breakpoints.surroundings(session.run));
      const { sites, line = 0 } = bindLine(all, client.lineFrom(args, 'line', file));
      const { pc } = engine.machine.cpu;
      targets = sites
        .flatMap((site) => {
          const address = addressOf(site, engine);
          return address === undefined ? [] : { address, level: site.kind === 'line' ? site.level : undefined };
        })
        .sort((a, b) => Math.abs(a.address - pc) - Math.abs(b.address - pc));
      const describe = ({ address }: (typeof targets)[number], index: number) => ({
        id: index + 1,
        label: `${hex(address)} ${engine.programs.nameOf(address) ?? ''}`.trimEnd(),
        line: client.lineFor(line, file),
        instructionPointerReference: hex(address),
      });
      return { targets: targets.map(describe) };
    },
    goto(args, then) {
      const target = targets[(args.integer('targetId') ?? args.missing('targetId')) - 1];
      if (!target) throw new UserError('That is not one of the targets that gotoTargets gave last.');
      session.stopped.jump(target.address, target.level);
      session.forgetFuture();
      then(() => session.announce({ reason: 'goto' }));
    },
  };
}
