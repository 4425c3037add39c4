// What the machine itself must remember about a user's system. It is in the ROM bank's scratch RAM, as a ROM's
// variables would be, so that it is saved with the machine and is out of that system's way.

/** Non-zero once the program of a launch has been started. */
export const HAS_LAUNCHED = 0x2000;
/** Eight bytes: the seconds by which the guest's clock is ahead of the machine's. */
export const CLOCK_OFFSET = 0x2008;
