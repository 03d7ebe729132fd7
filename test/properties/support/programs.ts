// Opening and running a program, without a server.
import assert from 'node:assert/strict';
import type { ProgramDocument } from '../../../server/src/documents/program-document';
import { openDocument } from '../../../server/src/documents/languages';
import type { LanguageDocument } from '../../../server/src/language-api/document';
import { DEFAULT_SETTINGS, isRefusal } from '../../../server/src/language-api/results';
import { SourceText } from '../../../server/src/text/source';
import { alefPrograms, gimelPrograms } from '../../support/generate';

export type Language = 'gimel' | 'alef';

export const GENERATED = [
  ['gimel', gimelPrograms],
  ['alef', alefPrograms],
] as const;

export const open = (language: Language, text: string) =>
  openDocument(language, SourceText.of(text)) as ProgramDocument & Required<LanguageDocument>;

export const errorsOf = (document: LanguageDocument) =>
  document
    .diagnostics({ ...DEFAULT_SETTINGS, optimizationSeverity: 'off' })
    .filter(({ severity }) => severity === 'error')
    .map(
      ({ code, span, message }) =>
        `${code} at \`${document.source.text.slice(span.start, span.end)}\`: ${message}`,
    );

export interface Behaviour {
  /** What is printed and read, and the results, in order. */
  lines: string[];
  end: 'finished' | 'stopped by an operation' | 'at a hole' | 'unfinished';
}

/** The answer to a `Read`, given how many lines came before it. */
export const inputAfter = (lines: string[]) => (lines.length * 7 + 2) % 5;

const MOST_LINES = 2000;

/** Runs on the machine, for at most so many of its pauses. */
export function runOf(document: LanguageDocument, pauses = 4, traceLimit?: number): Behaviour {
  const run = document.run!({ traceLimit });
  if (isRefusal(run)) assert.fail(run.refused);
  const lines: string[] = [];
  for (let answer: string | undefined, left = pauses; left > 0 && lines.length < MOST_LINES * pauses;) {
    const { done, value: event } = run.next(answer);
    if (done) {
      if (event.ok || /no result/.test(event.message)) return { lines, end: 'finished' };
      // Whatever fills the hole would go on from here.
      if (/reached a hole/.test(event.message)) return { lines, end: 'at a hole' };
      assert.match(event.message, /no handler takes it/);
      return { lines, end: 'stopped by an operation' };
    }
    if (event.kind === 'pause') left--;
    if (event.kind === 'output') lines.push(event.line);
    if (event.kind === 'input') lines.push(`read ${(answer = String(inputAfter(lines)))}`);
  }
  return { lines, end: 'unfinished' };
}

/** Of a run that was cut short, or that reached a hole, only the start is known. */
export function assertSameBehaviour(actual: Behaviour, expected: Behaviour, message: string) {
  const known = Math.min(
    ...[actual, expected].map(({ lines, end }) =>
      end === 'unfinished' || end === 'at a hole' ? lines.length : Infinity,
    ),
  );
  const start = ({ lines, end }: Behaviour) => (known < Infinity ? lines.slice(0, known) : [...lines, end]);
  const [found, wanted] = [start(actual), start(expected)];
  if (found.join('\n') !== wanted.join('\n'))
    assert.fail(
      `${message}\nfound:    ${found.slice(0, 40).join(' / ')}\nexpected: ${wanted.slice(0, 40).join(' / ')}`,
    );
}
