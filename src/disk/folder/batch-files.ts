// The files in which a machine keeps the commands that it has yet to run. Every machine uses the same names, so on a
// folder, which several may share, these stay inside the machine while it runs.
import { type FileKey, splitKey } from '../directory';

/** SUBMIT's own, which is of no use once its machine has gone. */
export function isSubmitFile(key: FileKey): boolean {
  return key.endsWith('$$$') && /^SYSIN\d+$/.test(splitKey(key).name);
}

/** Also CP/M 2.2's `$$$.SUB`, and the likes of `$$EXEC.$$$`, with which a compiler's driver runs its passes. */
export function isBatchFile(key: FileKey): boolean {
  return isSubmitFile(key) || (key[1] === '$' && (key.endsWith('$$$') || key.endsWith('$$$     SUB')));
}
