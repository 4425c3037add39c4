// What the adapter adds to the Debug Adapter Protocol. The extension imports this file, so it holds only types and names.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { DialectName } from '../asm/types';
import type { TestFailure } from '../debug/testing/unit-test';
import type { MemoryAddress, MemoryRange } from './memory-protocol';

export interface DriveConfiguration {
  path: string;
  format?: string;
  readOnly?: boolean;
}

/** A string is hexadecimal. */
type Address = number | string;

/** A launch configuration of type `cpm`. */
export interface LaunchConfiguration {
  /** A source or a .COM file. Absent: start at the CCP prompt. */
  program?: string;
  /** More sources to link in. */
  modules?: string[];
  /** RSX sources to attach. */
  rsx?: string[];
  dialect?: DialectName;
  includePaths?: string[];
  /** `true` is a bare `-DNAME`. */
  defines?: Record<string, string | number | true>;
  /** Where a module's code, or its code and data, are linked, by the module's path. */
  addresses?: Record<string, Address | { code?: Address; data?: Address }>;
  /** The Makefile or script to read, or false for none. Absent: those beside and above the program. */
  buildFile?: string | false;
  /** Which of the programs that a build file makes. */
  target?: string;
  /** A SYM, listing or SLD file for a program built elsewhere. */
  symbols?: string | string[];
  /** The command tail. */
  args?: string;
  /** By drive letter. Absent: A: is the program's folder, or `cwd` when there is no program. */
  drives?: Record<string, string | DriveConfiguration>;
  /** Patterns of the text files that folder drives show with CR LF. */
  crlf?: string[];
  /** What relative paths start from. Absent: the adapter's own working folder. */
  cwd?: string;
  stopOnEntry?: boolean;
  stopOnExit?: boolean;
  noDebug?: boolean;
  console?: 'integratedTerminal' | 'debugConsole';
  /** Keys to type, each handed over when the program waits for one. */
  input?: string;
  speed?: 'max' | 'real';
  clock?: string;
  terminal?: 'executive' | 'ansi' | 'raw';
  /** A CPM3.SYS to boot in place of the built-in system. */
  system?: string;
  /** Shows each BDOS and BIOS call in the Debug Console. */
  trace?: boolean;
  /** The unit test to run, where `program` is a test file. */
  test?: string;
  /** Files to write when the run ends: a .cpuprofile, and lcov. With either, there is no debugging. */
  profile?: string;
  coverage?: string;
  /** Files for the printer and the auxiliary port. */
  list?: string;
  auxIn?: string;
  auxOut?: string;
  /**
   * Set by a client that knows the events and requests below. With it, `console` defaults to `integratedTerminal` and
   * the client draws that terminal; without it, `integratedTerminal` goes through `runInTerminal`.
   */
  __customProtocol?: boolean;
  /** The workspace folder, which bounds the search for the program's files. Absent: `cwd`. */
  __workspace?: string;
  /** The `keys` of an earlier `cpm/ended`, to type again. A `restart` with `__sameKeys` types those of its own run. */
  __keys?: string[];
  /** The adapter outlives `disconnect` if it has sent `cpm/ended` with a history, until its input ends. */
  __keepsHistory?: boolean;
  /** Launches nothing: goes back into the run that was kept, at its end or at a warning. */
  __reopen?: { warning?: number };
}

/** A message from the assembler. Lines and columns count from 1. */
export interface BuildDiagnostic {
  severity: 'error' | 'warning' | 'info';
  message: string;
  path: string;
  line: number;
  column: number;
  /** How many characters it is about, where that is known. */
  length?: number;
  /** The macro calls and includes that led there, innermost first. */
  related: { message: string; path: string; line: number }[];
}

/** The bodies of the adapter's own events, by name. */
export interface CustomEvents {
  /**
   * Text for the terminal, ready to write. Answer each with `cpm/acknowledge` once it is written: the program is held
   * while too much is unanswered.
   */
  'cpm/terminal': { text: string };
  /** Sent after every build, before the launch succeeds or fails. It replaces what was reported for `sources`. */
  'cpm/diagnostics': { sources: string[]; diagnostics: BuildDiagnostic[] };
  /** What the program sent to the printer, when `list` names no file. One character for each byte. */
  'cpm/printer': { text: string };
  /** An assertion of the launched `test` has failed. If the test passes, `exited` carries 0. */
  'cpm/testFailure': TestFailure;
  /** The files that `profile` and `coverage` name have been written. */
  'cpm/measured': Pick<LaunchConfiguration, 'profile' | 'coverage'>;
  /** A run has been launched, restarted or reopened. */
  'cpm/started': object;
  /** A check has found a fault, and the program goes on. A run that is reopened sends its warnings again. */
  'cpm/warning': { id: number; message: string; path: string; line: number };
  /** The program waits for a key, for the first time since it was set going. */
  'cpm/waiting': object;
  /** The terminal has no room for a full-screen program. */
  'cpm/tooSmall': { message: string };
  /** The sources that differ from what was built, whenever that list changes. */
  'cpm/newerSources': { paths: string[] };
  /** The run is over, by itself or not. `keys` is what was typed into it. With a history, it can be reopened. */
  'cpm/ended': { keys: string[]; hasHistory: boolean };
}

/** The arguments of the terminal's requests, by name. Their responses have no body. */
export interface CustomRequests {
  /** What the user typed or pasted, as the terminal gave it. */
  'cpm/keys': { text: string };
  /** `length` is the total `text.length` of the `cpm/terminal` events written since the last acknowledgement. */
  'cpm/acknowledge': { length: number };
  /** The terminal's size, at the start and whenever it changes. */
  'cpm/resize': { columns: number; rows: number };
}

/** The arguments of the extension's other requests, by name. */
export interface EditorRequests {
  /** A file's text in the editor, or none once it is the same as on the disk. Lines are then counted in that text. */
  'cpm/sourceEdited': { path: string; text?: string };
  /** Sends the `stopped` event again, so that the editor asks where its lines now are. */
  'cpm/repeatStop': object;
  'cpm/goToWarning': { id: number };
  /** Goes back to just before the last write of a byte. */
  'cpm/goToLastWrite': MemoryAddress;
  /** Goes to a recorded moment. */
  'cpm/goTo': { cycles: number };
  /** Answered with a `MemorySnapshot`. */
  'cpm/memory': { bank?: number; expression?: string };
  'cpm/writeByte': MemoryAddress & { value: number };
  /** Replaces the memory view's data breakpoints. */
  'cpm/stopOnWrite': { ranges: MemoryRange[] };
}

/** `cpm/inlineValues`: what to show beside some lines of source while the program is stopped. */
export interface InlineValues {
  /**
   * `current` is the index of the line that the frame is at, if it is among them. `source` and `line` are those of the
   * first, so that each line's names are looked up in its own scope.
   */
  arguments: { lines: string[]; current?: number; frameId?: number; source?: { path: string }; line?: number };
  /** One for each line; empty where there is nothing to show. */
  response: { texts: string[] };
}

/** The `id` of the error with which `launch` fails after build errors. They were sent as `cpm/diagnostics`. */
export const BUILD_FAILED: DebugProtocol.Message['id'] = 1001;
