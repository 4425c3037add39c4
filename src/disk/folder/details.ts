import { ATTRIBUTES } from '../directory';
import type { FileDetails, HostFile } from './host';

/** What is to be stored for a file. Empty if the host file says it all. */
export function detailsFor(file: HostFile, attributes: number, byteCount?: number, xfcb?: Uint8Array): FileDetails {
  const dated = attributes & ATTRIBUTES.archive || byteCount !== undefined;
  return {
    attributes: attributes & ~ATTRIBUTES.readOnly || undefined,
    byteCount,
    xfcb: xfcb && [...xfcb],
    modified: dated ? file.modified : undefined,
  };
}

export const NO_DETAILS = '{}';

/** What the stored details say of the file as it is now. An edit on the host ends its archive attribute and count. */
export function applyDetails(
  file: HostFile,
  stored: FileDetails = {},
): { attributes: number; byteCount?: number; xfcb?: Uint8Array } {
  const edited = stored.modified !== file.modified;
  const kept = (stored.attributes ?? 0) & ~ATTRIBUTES.readOnly & ~(edited ? ATTRIBUTES.archive : 0);
  return {
    attributes: kept | (file.readOnly ? ATTRIBUTES.readOnly : 0),
    byteCount: edited ? undefined : stored.byteCount,
    xfcb: stored.xfcb && Uint8Array.from(stored.xfcb),
  };
}
