/** Whether a file is, by its name, assembly source. */
export function isSourcePath(file: string): boolean {
  return /\.(asm|mac|z80|azm|a80|lib|inc|s)$/i.test(file);
}

/** Whether a file is, by its name, a source that holds unit tests. */
export function isTestPath(file: string): boolean {
  return /\.test\.(asm|mac|z80)$/i.test(file);
}
