// Where the blocks of a program's listings are in its image. No map is needed: the bytes tell.
import { ByteRole } from '../../../asm/debug-info';
import { ADDRESS_SPACE } from '../../../z80/layout';
import type { Image } from '../image';
import type { Row } from '../layouts/row';
import { namesIn } from '../statement-text';
import type { Block, Piece } from './blocks';

export interface Module {
  readonly rows: readonly Row[];
  readonly blocks: readonly Block[];
  /** It was only lying near the program, and may well be of another. */
  readonly isGuess: boolean;
}

/** The share of a block's bytes that must agree with the image. */
const AGREEMENT = 0.9;
const GUESS_AGREEMENT = 0.98;
/** Fewer bytes than this can agree by chance. */
const LEAST_EVIDENCE = 8;
const SAMPLES = 64;
const MAX_ROUNDS = 8;
/** Searching stops after this many comparisons, which real programs come nowhere near. */
const MAX_COMPARISONS = 200_000_000;
/** Checking a byte of a whole block takes as long as this many comparisons. */
const CHECK_COST = 8;
const REGISTER = /^([ABCDEHL]|BC|DE|HL|SP|I[XY]|N?[ZC]|P[OE]?|M)$/i;
const PUBLIC = /^(PUBLIC|GLOBAL|ENTRY|XDEF)$/;

/** The offset and value of each byte that is sure to be in the image. */
type Evidence = readonly (readonly [offset: number, byte: number])[];

const evidenceOf = ({ pieces }: Block): Evidence =>
  pieces.flatMap(({ row, offset, certain }) =>
    row.bytes.slice(0, certain).map((byte, at) => [offset + at, byte] as const),
  );

/** The name that a three- or four-byte instruction ends in, if nothing is added to it. */
function referenceIn({ row, role, size, certain }: Piece): string | undefined {
  if (role !== ByteRole.Code || certain === 0 || size - certain !== 2 || /[-+*/&|<>\\]/.test(row.operands))
    return undefined;
  const names = namesIn(row.operands).filter((name) => !REGISTER.test(name));
  return names.length === 1 ? names[0].toUpperCase() : undefined;
}

function publicNames({ rows }: Module): Set<string> {
  const declared = ({ operation, operands, label, text }: Row) =>
    PUBLIC.test(operation) ? namesIn(operands) : label && text.includes(`${label}::`) ? [label] : [];
  return new Set(rows.flatMap(declared).map((name) => name.toUpperCase()));
}

class Placer {
  /** What is added to a block's listed addresses to give those that it is loaded at. */
  readonly bases = new Map<Block, number>();
  private readonly owners = new Array<Module | undefined>(ADDRESS_SPACE);
  private readonly evidence = new Map<Block, Evidence>();
  /** The addresses that the placed instructions give to names: for each module, and for the whole program. */
  private readonly references = new Map<Module | undefined, Map<string, number>>();
  private allowance = MAX_COMPARISONS;

  constructor(private readonly image: Image) {}

  weight(block: Block): number {
    return this.evidenceFor(block).length;
  }

  /**
   * Places what it can of a module, and says whether that was anything. A guess must first be found by its largest
   * block, or by a reference to one of its public labels.
   */
  place(module: Module, agreement: number): boolean {
    const before = this.bases.size;
    const publics = publicNames(module);
    let isFound = module.blocks.some((block) => this.bases.has(block));
    const blocks = module.blocks.toSorted((a, b) => this.weight(b) - this.weight(a));
    for (const block of blocks) {
      if (this.bases.has(block)) continue;
      const fits = (base: number | undefined, least = agreement) =>
        base !== undefined && this.agreementAt(block, base) >= least && this.isFree(module, block, base)
          ? base
          : undefined;
      const isDoubted = module.isGuess && !isFound;
      const isTelling = isDoubted
        ? block === blocks[0] && this.weight(block) >= LEAST_EVIDENCE
        : this.weight(block) > 0;
      const isAsListed = isTelling || (isFound && block.kind !== 'relocatable');
      const base =
        (isAsListed ? fits(0) : undefined) ??
        fits(this.byReference(module, block, publics), isFound ? 0 : agreement) ??
        (isTelling && block.kind !== 'absolute' ? this.search(block, fits) : undefined);
      if (base !== undefined) this.take(module, block, base);
      isFound ||= base !== undefined;
    }
    return this.bases.size > before;
  }

  private evidenceFor(block: Block): Evidence {
    const evidence = this.evidence.get(block) ?? evidenceOf(block);
    this.evidence.set(block, evidence);
    return evidence;
  }

  /** An image may be saved without the variables at its end. */
  private agreementAt(block: Block, base: number): number {
    const { origin, bytes } = this.image;
    const evidence = this.evidenceFor(block);
    this.allowance -= evidence.length * CHECK_COST;
    const inImage = evidence.filter(([offset]) => base + offset < origin + bytes.length);
    const agreeing = inImage.filter(([offset, byte]) => bytes[base + offset - origin] === byte).length;
    return evidence.length === 0 ? 1 : agreeing * 2 > evidence.length ? agreeing / inImage.length : 0;
  }

  /** A module may assemble over its own bytes, where it gives the address itself. */
  private isFree(module: Module, block: Block, base: number): boolean {
    return this.evidenceFor(block).every(([offset]) => {
      const owner = this.owners[base + offset];
      return !owner || (owner === module && base === 0);
    });
  }

  private byReference(module: Module, block: Block, publics: ReadonlySet<string>): number | undefined {
    if (block.kind !== 'relocatable') return undefined;
    const votes = new Map<number, number>();
    for (const { row, offset } of block.pieces) {
      const name = row.label?.toUpperCase() ?? '';
      const address = this.references.get(publics.has(name) ? undefined : module)?.get(name);
      if (address !== undefined && address >= offset)
        votes.set(address - offset, (votes.get(address - offset) ?? 0) + 1);
    }
    return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0];
  }

  /** The one place that suits a block best. */
  private search(block: Block, fits: (base: number) => number | undefined): number | undefined {
    const { origin, bytes } = this.image;
    const evidence = this.evidenceFor(block);
    const samples = evidence.filter((_, index) => index % Math.ceil(evidence.length / SAMPLES) === 0);
    // The run address of a movable block is not checked by anything else, so it must be there byte for byte.
    const mostMisses = block.kind === 'movable' ? 0 : samples.length * (1 - AGREEMENT);
    const lowest = origin - samples[0][0];
    let best: { base?: number; misses: number } = { misses: mostMisses + 1 };
    for (let base = lowest; base < lowest + bytes.length && this.allowance > 0; base++) {
      let misses = 0;
      for (const [offset, byte] of samples) {
        this.allowance--;
        if (bytes[base + offset - origin] !== byte && ++misses > mostMisses) break;
      }
      if (misses > Math.min(mostMisses, best.misses) || fits(base) === undefined) continue;
      if (misses === 0 && best.misses === 0) return undefined;
      best = { base: misses < best.misses ? base : undefined, misses };
    }
    return best.base;
  }

  private take(module: Module, block: Block, base: number): void {
    const { origin, bytes } = this.image;
    this.bases.set(block, base);
    for (const piece of block.pieces) {
      const start = base + piece.offset;
      if (start >= 0 && piece.role !== ByteRole.Reserved) this.owners.fill(module, start, start + piece.size);
      const name = referenceIn(piece);
      const end = start + piece.size - origin;
      if (name === undefined || end < 2 || end > bytes.length) continue;
      for (const scope of [module, undefined]) {
        const known = this.references.get(scope) ?? new Map<string, number>();
        this.references.set(scope, known.set(name, bytes[end - 2] | (bytes[end - 1] << 8)));
      }
    }
  }
}

/** What to add to each block's listed addresses to give its load addresses. Blocks that were not found are left out. */
export function placeBlocks(modules: readonly Module[], image: Image): Map<Block, number> {
  const placer = new Placer(image);
  const weights = new Map(
    modules.map((one) => [one, one.blocks.reduce((sum, block) => sum + placer.weight(block), 0)]),
  );
  const inOrder = modules.toSorted(
    (a, b) => Number(a.isGuess) - Number(b.isGuess) || (weights.get(b) ?? 0) - (weights.get(a) ?? 0),
  );
  // Of two builds of one source, the listing that agrees in every byte is the right one.
  for (const guessAgreement of [1, GUESS_AGREEMENT]) {
    // Each block that is placed takes places from the others, and refers to more of their labels.
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const placed = inOrder.filter((module) => placer.place(module, module.isGuess ? guessAgreement : AGREEMENT));
      if (placed.length === 0) break;
    }
  }
  return placer.bases;
}
