// What the extension asks for, apart from its terminal.
import { checkedBank } from '../../debug/expressions/evaluate';
import { ADDRESS_SPACE } from '../../z80/layout';
import type { Handler } from '../connection';
import type { EditorRequests } from '../custom';
import type { Fields } from '../fields';
import { memorySnapshot } from '../memory-snapshot';
import type { Session } from '../session';

const addressIn = (args: Fields) => args.integer('address', 0, ADDRESS_SPACE - 1) ?? args.missing('address');

function bankIn(args: Fields) {
  const bank = args.integer('bank');
  return bank === undefined ? undefined : checkedBank(bank);
}

export function editorRequests(session: Session): Record<keyof EditorRequests, Handler> {
  const { client } = session;
  return {
    'cpm/sourceEdited'(args) {
      client.edits.setUnsaved(args.string('path') ?? args.missing('path'), args.string('text'));
      session.noticeEdits();
    },
    'cpm/repeatStop'(_args, then) {
      const { stop } = session.debugger;
      if (stop) then(() => session.showStop(stop, true));
    },
    'cpm/goToWarning'(args) {
      const id = args.integer('id') ?? args.missing('id');
      session.travel((engine) => engine.goToWarning(id));
    },
    'cpm/goToLastWrite': (args) => session.travel((engine) => engine.goToLastWrite(addressIn(args), bankIn(args))),
    'cpm/goTo'(args) {
      const cycles = args.integer('cycles', 0) ?? args.missing('cycles');
      session.travel((engine) => engine.goTo(cycles));
    },
    'cpm/memory'(args) {
      session.keepsFocus = true;
      const request = { bank: bankIn(args), expression: args.string('expression') };
      return memorySnapshot(session.debugger, session.memoryBefore, request);
    },
    'cpm/writeByte'(args, then) {
      const value = args.integer('value', 0, 0xff) ?? args.missing('value');
      session.stopped.writeMemory(addressIn(args), [value], bankIn(args));
      // With the stacks, the editor would go through the stop again, and move the keyboard to the source.
      then(() => session.changed(['variables']));
    },
    'cpm/stopOnWrite'(args) {
      const ranges = (args.objects('ranges') ?? args.missing('ranges')).map((item) => {
        const address = addressIn(item);
        return { address, bank: bankIn(item), length: item.integer('length', 1, ADDRESS_SPACE - address) ?? 1 };
      });
      const requests = ranges.map((range) => ({ where: { kind: 'data', access: 'write', range } }) as const);
      session.breakpoints.replace('memory view', requests);
    },
  };
}
