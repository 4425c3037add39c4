/** What keeps a runaway source from hanging the build. docs/assembler.md states each one. */
export const LIMITS = {
  fileBytes: 16 << 20,
  /** Macro calls and repeat blocks inside one another. */
  macroDepth: 200,
  /** PROC and MODULE blocks inside one another. */
  scopeDepth: 16,
  includeDepth: 32,
  /** Text definitions inside one another. */
  substitutionDepth: 40,
  /** Names replaced by text, summed over all passes. */
  substitutions: 1_000_000,
  substitutionsInLine: 4096,
  /** Parentheses and unary operators inside one another. */
  expressionDepth: 100,
  /** Operators in an expression that only the linker can finish. */
  deferredOperators: 64,
  /** As written, or as a macro makes it. */
  lineLength: 16_384,
  /** Lines that come from macros, repeat blocks and includes, summed over all passes. */
  expandedLines: 1_000_000,
  expandedCharacters: 64 << 20,
  /** Bytes made or reserved in one pass, overwritten ones too. */
  generatedBytes: 16 << 20,
  structureFields: 1000,
  /** COMMON blocks, sections, and files that the source names. */
  namedParts: 250,
  printedCharacters: 1 << 16,
  passes: 20,
  messages: 500,
} as const;

export const ADDRESS_SPACE = 0x10000;

/** Where CP/M loads a program. */
export const TPA = 0x100;

export const PAGE = 0x100;
export const RECORD = 128;
export const HIGH_BIT = 0x80;
export const END_OF_TEXT = 0x1a;
