/** Something wrong with a format, an image or a request, in words meant for the user. */
export class DiskError extends Error {
  readonly forUser = true;
}
