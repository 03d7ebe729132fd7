// No program should cause an internal error, so each test breaks one part of Gimel for a moment.
import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { letReturn } from '../server/src/rewriters/laws/let-return';
import { DEFAULT_SETTINGS } from '../server/src/language-api/results';
import { open } from './optimize/support';

const TEXT = 'first = nowhere;;\nsecond = let x = 13 in x;;\nthird = succ ()';

function errorsByLine() {
  const document = open(TEXT);
  return document
    .diagnostics(DEFAULT_SETTINGS)
    .map(({ span, code }) => [document.source.positionAt(span.start).line, code]);
}

describe('an internal error', () => {
  const fault = () => assert.fail('broken on purpose');
  const STAYS_THERE = [
    [0, 'unknown-name'],
    [1, 'internal'],
    [2, 'type-mismatch'],
  ];
  afterEach(() => mock.restoreAll());

  it('in the parser stays in its declaration', () => {
    mock.method(globalThis, 'BigInt', fault);
    assert.deepEqual(errorsByLine(), STAYS_THERE);
  });

  it('in a law stays in its declaration', () => {
    mock.method(letReturn, 'search', fault);
    assert.deepEqual(errorsByLine(), STAYS_THERE);
  });
});
