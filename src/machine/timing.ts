/** T-states in a second: the Executive's Z80A runs at a sixth of its 23.9616 MHz crystal. */
export const CLOCK_HZ = 3_993_600;
export const TICKS_PER_SECOND = 60;
/** T-states from one vertical blanking, and so one tick, to the next. */
export const TICK_CYCLES = CLOCK_HZ / TICKS_PER_SECOND;
/** What a look at the keyboard is taken to cost a BIOS, which has to switch banks for it. */
export const KEY_STATUS_CYCLES = 500;
