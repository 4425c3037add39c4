import { SCB_BASE } from './layout';

/** Offsets in the system control block, as S_SCB takes them. */
export enum ScbField {
  HashState = 0x00,
  Version = 0x05,
  UserFlags = 0x06,
  SubmitDrive = 0x0f,
  ReturnCode = 0x10,
  MultipleCommandPage = 0x12,
  CcpDrive = 0x13,
  CcpUser = 0x14,
  PendingCommands = 0x15,
  ChainFlags = 0x17,
  CcpFlags = 0x18,
  ProfileFlags = 0x19,
  ConsoleWidth = 0x1a,
  ConsoleColumn = 0x1b,
  PageLength = 0x1c,
  InputText = 0x1e,
  InputTextEnd = 0x20,
  ConsoleIn = 0x22,
  ConsoleOut = 0x24,
  AuxIn = 0x26,
  AuxOut = 0x28,
  ListOut = 0x2a,
  PageMode = 0x2c,
  DefaultPageMode = 0x2d,
  BackspaceEchoes = 0x2e,
  RuboutErases = 0x2f,
  TypeAhead = 0x30,
  ConsoleMode = 0x33,
  CommonBuffer = 0x35,
  Delimiter = 0x37,
  ListEcho = 0x38,
  OwnAddress = 0x3a,
  Dma = 0x3c,
  Drive = 0x3e,
  /** These three are kept for an error handler: DE, FFh if that is an FCB's address, and C. */
  Parameter = 0x3f,
  FcbFlag = 0x41,
  CallNumber = 0x43,
  User = 0x44,
  SearchEntry = 0x45,
  SearchFcb = 0x47,
  SearchLength = 0x49,
  MultisectorCount = 0x4a,
  ErrorMode = 0x4b,
  SearchChain = 0x4c,
  TemporaryDrive = 0x50,
  ErrorDrive = 0x51,
  MediaFlag = 0x54,
  BdosFlags = 0x57,
  Date = 0x58,
  Hour = 0x5a,
  Minute = 0x5b,
  Second = 0x5c,
  CommonBase = 0x5d,
  ErrorJump = 0x5f,
  LowestEntry = 0x62,
}

export const SCB_SIZE = 0x64;

/** The bits of `ScbField.ChainFlags`. */
export enum ChainFlag {
  BatchFileMayExist = 0x01,
  /** The last program was only RSXs: those flagged for removal stay through one warm start. */
  KeepRsxs = 0x02,
  KeepDriveAndUser = 0x40,
  Chain = 0x80,
}

/** The bits of `ScbField.CcpFlags`. */
export enum CcpFlag {
  ShowProgramName = 0x03,
  SearchComThenSub = 0x08,
  SearchSubThenCom = 0x10,
  ReadingCommand = 0x20,
  InputRedirected = 0x40,
  OwnRecallBuffer = 0x80,
}

/** The bit of `ScbField.ProfileFlags`. */
export const PROFILE_TRIED = 0x02;

/** The bits of `ScbField.ConsoleMode`. */
export enum ConsoleMode {
  StatusSeesOnlyCtrlC = 0x01,
  NoStopScroll = 0x02,
  /** No tab expansion and no printer echo. Bit 4 is an undocumented twin of bit 2. */
  RawOutput = 0x14,
  NoCtrlC = 0x08,
}

/** Every other value of `ScbField.ErrorMode` displays the message and returns. */
export enum ErrorMode {
  Terminate = 0,
  Return = 0xff,
}

/** The bits of `ScbField.BdosFlags`. */
export enum BdosFlag {
  SingleVectors = 0x40,
  LongMessages = 0x80,
}

export const MAX_MULTISECTOR_COUNT = 128;

export enum ReturnCode {
  Success = 0,
  FirstFailure = 0xff00,
  BdosError = 0xfffd,
  CtrlC = 0xfffe,
}

/** The host's exit status for a program's return code. */
export function exitStatus(returnCode: number): number {
  return Number(returnCode >= ReturnCode.FirstFailure && returnCode <= ReturnCode.CtrlC);
}

/** The live SCB. Programs write to it directly, so never keep a copy of a field. */
export class Scb {
  constructor(
    private readonly memory: Uint8Array,
    readonly base = SCB_BASE,
  ) {}

  byte(field: ScbField): number {
    return this.memory[this.base + field];
  }

  word(field: ScbField): number {
    return this.byte(field) | (this.byte(field + 1) << 8);
  }

  setByte(field: ScbField, value: number): void {
    this.memory[this.base + field] = value;
  }

  setWord(field: ScbField, value: number): void {
    this.setByte(field, value);
    this.setByte(field + 1, value >> 8);
  }

  has(field: ScbField, bits: number): boolean {
    return (this.byte(field) & bits) !== 0;
  }

  setBits(field: ScbField, bits: number, on = true): void {
    this.setByte(field, on ? this.byte(field) | bits : this.byte(field) & ~bits);
  }
}
