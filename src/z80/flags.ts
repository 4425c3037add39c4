/** The bits of F. X and Y are undocumented: most instructions copy bits 3 and 5 of their result to them. */
export enum Flag {
  C = 0x01,
  N = 0x02,
  PV = 0x04,
  X = 0x08,
  H = 0x10,
  Y = 0x20,
  Z = 0x40,
  S = 0x80,
}
