import { Mark } from '../z80/cpu';
import { type Memory, Select, VIDEO_BASE, VIDEO_END } from './memory';
import { ATTRIBUTE_OFFSET, Attribute } from './screen/video-ram';
import { Watch, type Watches } from './watches';

/** Below this, the ROM bank reads as ROM and writes go to the font, which cannot be read back. Above is scratch RAM. */
const FONT_END = 0x2000;
const OVERLAYS = Select.Video | Select.Rom;

/** What makes the video and ROM banks more than RAM. It watches memory only while one of them is switched in. */
export class Overlays {
  /** The attribute of the character cell that was read last. Writing a cell stores it there too. */
  latch: number = Attribute.Bright;
  private readonly watches = new Map<number, Watch>();
  private active?: Watch;

  constructor(
    private readonly memory: Memory,
    private readonly allWatches: Watches,
  ) {}

  /** Follows a change of port 00h. True if the CPU must leave its loop to notice. */
  follow(): boolean {
    const overlays = this.memory.selection & OVERLAYS;
    const wanted = overlays ? (this.watches.get(overlays) ?? this.createWatch(overlays)) : undefined;
    if (wanted === this.active) return false;
    this.active?.dispose();
    if (wanted) this.allWatches.attach(wanted);
    this.active = wanted;
    return true;
  }

  read(address: number): void {
    this.latch = this.memory.visible[address + ATTRIBUTE_OFFSET];
  }

  write(address: number, value: number): number {
    if (address < FONT_END) return this.memory.visible[address];
    if (address >= VIDEO_BASE + ATTRIBUTE_OFFSET) return value | Attribute.Unused;
    this.memory.visible[address + ATTRIBUTE_OFFSET] = this.latch | Attribute.Unused;
    return value;
  }

  private createWatch(overlays: number): Watch {
    const watch = new Watch(this, this.allWatches);
    if (overlays & Select.Rom) watch.marks.fill(Mark.Write, 0, FONT_END);
    if (overlays & Select.Video) {
      watch.marks.fill(Mark.Write, VIDEO_BASE, VIDEO_END);
      watch.marks.fill(Mark.Read | Mark.Write, VIDEO_BASE, VIDEO_BASE + ATTRIBUTE_OFFSET);
    }
    this.watches.set(overlays, watch);
    return watch;
  }
}
