// Opening and running a program, without a server.
import assert from 'node:assert/strict';
import type { ProgramDocument } from '../../../server/src/documents/program-document';
import { openDocument } from '../../../server/src/documents/languages';
import type { LanguageDocument } from '../../../server/src/language-api/document';
import { DEFAULT_SETTINGS, isRefusal } from '../../../server/src/language-api/results';
import { SourceText } from '../../../server/src/text/source';
import { alefPrograms, gimelPrograms } from '../../support/generate';
import { assertCompilesAlike, transcriptOf, type Transcript } from './compiled';

export { inputAfter } from './compiled';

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

const MOST_LINES = 2000;

function transcriptOnMachine(document: LanguageDocument, pauses: number, traceLimit?: number): Transcript {
  const run = document.run!({ traceLimit, onMachine: true });
  if (isRefusal(run)) assert.fail(run.refused);
  return transcriptOf(run, pauses, MOST_LINES * pauses);
}

/** Runs on the machine, for at most so many of its pauses. */
export const runOf = (document: LanguageDocument, pauses = 4, traceLimit?: number): Behaviour =>
  behaviourOf(transcriptOnMachine(document, pauses, traceLimit));

/** Likewise, and checks that the compiled code does the same. */
export function runBothWays(document: LanguageDocument, pauses = 4): Behaviour {
  const transcript = transcriptOnMachine(document, pauses);
  assertCompilesAlike((document as ProgramDocument).program, transcript);
  return behaviourOf(transcript);
}

function behaviourOf({ lines, outcome }: Transcript): Behaviour {
  if (!outcome) return { lines, end: 'unfinished' };
  if (outcome.ok || /no result/.test(outcome.message)) return { lines, end: 'finished' };
  // Whatever fills the hole would go on from here.
  if (/reached a hole/.test(outcome.message)) return { lines, end: 'at a hole' };
  assert.match(outcome.message, /no handler takes it/);
  return { lines, end: 'stopped by an operation' };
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
