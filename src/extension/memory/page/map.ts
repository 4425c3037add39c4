import type { MemoryRegion } from '../../../dap/memory-protocol';
import { hex4 } from '../../../z80/hex';
import { byId, element, replaceButtons } from './dom';
import { countBytes, type Picture, showAddress, SIZE } from './picture';

/** A click in a region no larger than this goes to its start. */
const SMALL_REGION = 512;

/** Not to scale: a program of a hundred bytes would be less than a pixel wide. */
const weightOf = ({ start, end, kind }: MemoryRegion) => Math.max(Math.sqrt(end - start), kind === 'stack' ? 6 : 0);

/** The 64K as a bar, with a legend whose buttons go to each part. */
export class MemoryMap {
  private readonly bar = byId('map');
  private readonly legend = byId('legend');
  private readonly window = element('div', 'window');
  private regions: MemoryRegion[] = [];

  constructor(private readonly goTo: (address: number) => void) {
    const { bar, legend } = this;
    bar.addEventListener('pointerdown', (event) => {
      event.preventDefault();
      bar.setPointerCapture(event.pointerId);
      this.point(event, true);
    });
    bar.addEventListener('pointermove', (event) => bar.hasPointerCapture(event.pointerId) && this.point(event, false));
    legend.addEventListener('click', ({ target }) => {
      const address = (target as HTMLElement).closest('button')?.value;
      if (address) goTo(Number(address));
    });
  }

  draw({ snapshot: { regions } }: Picture): void {
    this.regions = regions;
    const parts = regions.map((region) => {
      const part = element('div', `part ${region.kind}`);
      part.style.flexGrow = `${weightOf(region)}`;
      part.title = `${region.name}: ${showAddress(region.start)} to ${showAddress(region.end - 1)}`;
      return part;
    });
    this.bar.replaceChildren(...parts, this.window);
    const sizeOf = (name: string) =>
      regions.reduce((sum, one) => sum + (one.name === name ? one.end - one.start : 0), 0);
    const firsts = regions.filter((one, index) => regions.findIndex(({ name }) => name === one.name) === index);
    const buttons = firsts.filter(({ kind }) => kind !== 'absent').map((one) => this.button(one, sizeOf(one.name)));
    replaceButtons(this.legend, buttons);
  }

  /** Marks the addresses that the rows show. */
  frame(start: number, end: number): void {
    const [left, right] = [this.fractionAt(start), this.fractionAt(end)];
    this.window.style.left = `${100 * left}%`;
    this.window.style.width = `${100 * (right - left)}%`;
  }

  private button({ kind, name, start }: MemoryRegion, size: number): HTMLButtonElement {
    const detail = kind === 'stack' ? `${countBytes(size)} at its deepest` : hex4(start);
    const button = element('button', 'key', element('span', `swatch ${kind}`), name, ' ', element('small', '', detail));
    button.value = `${start}`;
    button.title = `${countBytes(size)}, from ${showAddress(start)}`;
    return button;
  }

  private get totalWeight(): number {
    return this.regions.reduce((sum, region) => sum + weightOf(region), 0);
  }

  private fractionAt(address: number): number {
    const share = ({ start, end }: MemoryRegion) => Math.min(Math.max((address - start) / (end - start), 0), 1);
    return this.regions.reduce((sum, region) => sum + weightOf(region) * share(region), 0) / this.totalWeight;
  }

  private point({ clientX }: PointerEvent, snaps: boolean): void {
    const { left, width } = this.bar.getBoundingClientRect();
    let rest = Math.max((clientX - left) / width, 0) * this.totalWeight;
    for (const region of this.regions) {
      const size = region.end - region.start;
      const share = rest / weightOf(region);
      if (share < 1) return this.goTo(region.start + (snaps && size <= SMALL_REGION ? 0 : Math.floor(share * size)));
      rest -= weightOf(region);
    }
    this.goTo(SIZE - 1);
  }
}
