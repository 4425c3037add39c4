export interface TextFile {
  readonly path: string;
  readonly lines: readonly string[];
}

/** Offers the files that a listing or an SLD file may mean, the likeliest first. Their text decides between them. */
export interface SourceFinder {
  /** `name` may have lost its folder, or be a path on another machine. */
  named(name: string, includer?: string): Iterable<TextFile>;
  /** The sources that have the name of the listing or of the program. */
  namesakes(): Iterable<TextFile>;
  /** Every source near the listing. */
  nearby(): Iterable<TextFile>;
}
