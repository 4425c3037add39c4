import type { TestFailure } from './unit-test';

export interface JUnitCase {
  readonly name: string;
  readonly line?: number;
  readonly seconds: number;
  readonly output?: string;
  /** With its place in front. */
  readonly failure?: Pick<TestFailure, 'message'> & { readonly report: string };
  /** Why there was nothing to run. */
  readonly error?: string;
}

export interface JUnitSuite {
  readonly file: string;
  readonly cases: readonly JUnitCase[];
}

/** XML has no way to hold most control characters, so they are spelled out. */
function escape(text: string): string {
  return text
    .replace(/[&<>"\r]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\0-\x08\x0b\x0c\x0e-\x1f]/g, (control) => `^${String.fromCharCode(control.charCodeAt(0) + 0x40)}`);
}

function element(name: string, attributes: Record<string, string | number | undefined>, content = ''): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const start = [name, ...given.map(([key, value]) => `${key}="${escape(String(value))}"`)].join(' ');
  return content ? `<${start}>${content}</${name}>\n` : `<${start}/>\n`;
}

function totals(cases: readonly JUnitCase[]) {
  return {
    tests: cases.length,
    failures: cases.filter(({ failure }) => failure).length,
    errors: cases.filter(({ error }) => error).length,
    time: cases.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3),
  };
}

function testCase(file: string, { name, line, seconds, output, failure, error }: JUnitCase): string {
  const content = [
    failure && element('failure', { message: failure.message }, escape(failure.report)),
    error && element('error', { message: error.split('\n')[0] }, escape(error)),
    output && element('system-out', {}, escape(output)),
  ].join('');
  return element(
    'testcase',
    { name, classname: file, file, line, time: seconds.toFixed(3) },
    content && `\n${content}`,
  );
}

export function toJUnit(suites: readonly JUnitSuite[]): string {
  const suite = ({ file, cases }: JUnitSuite) =>
    element('testsuite', { name: file, ...totals(cases) }, `\n${cases.map((one) => testCase(file, one)).join('')}`);
  const all = totals(suites.flatMap(({ cases }) => cases));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('testsuites', all, `\n${suites.map(suite).join('')}`)}`;
}
