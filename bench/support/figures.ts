/** One measurement, and the bound that the project holds it to, if any. */
export interface Figure {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  readonly atLeast?: number;
  readonly atMost?: number;
}

/** What each bench/TOPIC.ts exports as `measure`: a generator, so that figures show as they come. */
export type Topic = () => Iterable<Figure> | AsyncIterable<Figure>;

export function meetsTarget({ value, atLeast = -Infinity, atMost = Infinity }: Figure): boolean {
  return value >= atLeast && value <= atMost;
}

export function formatFigure(figure: Figure): string {
  const { name, value, unit, atLeast, atMost } = figure;
  const digits = value >= 100 || Number.isInteger(value) ? value.toFixed(0) : value.toPrecision(3);
  const target = atLeast !== undefined ? `at least ${atLeast}` : atMost !== undefined ? `at most ${atMost}` : '';
  const verdict = meetsTarget(figure) ? '' : ': MISSED';
  return `  ${name.padEnd(64)}${digits.padStart(8)} ${unit.padEnd(8)}${target}${verdict}`.trimEnd();
}
