import type { MemoryRange } from '../../../dap/memory-protocol';
import { byId, element, replaceButtons } from './dom';
import { countBytes, type Picture, showAddress } from './picture';

interface WriteStop extends MemoryRange {
  name: string;
}

/** The ranges that "stop on write" is set on, listed as buttons that remove them. */
export class WriteStops {
  private stops: WriteStop[] = [];
  private readonly list = byId('watched');

  constructor(private readonly changed: (ranges: MemoryRange[]) => void) {
    this.list.addEventListener('click', ({ target }) => {
      const index = (target as HTMLElement).closest('button')?.value;
      if (index) this.replace(this.stops.toSpliced(Number(index), 1));
    });
  }

  covers(address: number, bank?: number): boolean {
    return this.overlapping({ address, bank, length: 1 }).length > 0;
  }

  overlapping({ address, length, bank }: MemoryRange): WriteStop[] {
    const isSameBank = (stop: WriteStop) => stop.bank === undefined || bank === undefined || stop.bank === bank;
    return this.stops.filter(
      (stop) => isSameBank(stop) && stop.address < address + length && address < stop.address + stop.length,
    );
  }

  toggle(range: MemoryRange, picture: Picture): void {
    const old = this.overlapping(range);
    const label = picture.nameOf(range.address);
    const name = label === picture.regionAt(range.address).name ? showAddress(range.address) : label;
    this.replace(
      old.length > 0 ? this.stops.filter((stop) => !old.includes(stop)) : [...this.stops, { ...range, name }],
    );
  }

  /** For a new session, which has none. */
  forget(): void {
    this.stops = [];
    this.list.replaceChildren();
  }

  private replace(stops: WriteStop[]): void {
    this.stops = stops;
    const buttons = stops.map(({ name, length }, index) => {
      const button = element('button', 'chip', `${name}${length > 1 ? `,${length}` : ''} ×`);
      button.value = `${index}`;
      button.title = button.ariaLabel = `Do not stop on writes to ${name} (${countBytes(length)})`;
      return button;
    });
    replaceButtons(this.list, buttons);
    this.changed(stops);
  }
}
