// A law's condition rests on the types of the parameters, so the kernel must accept the callers too.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { mock } from 'node:test';
import { RowSolver } from '../../server/src/check/solver';
import { Typing } from '../../server/src/trusted/kernel/typing';
import { DEFAULT_SETTINGS } from '../../server/src/language-api/results';
import { folderWith, gimel } from '../support/command-line';
import { errorsIn, open, rewrites } from './support';

const DROP = 'drop = fun (g : unit -> nat) -> let unused = g () in 1;;\n';
const RELAY = 'relay = fun (g : unit -> nat) -> drop g;;\n';
const LOUD = '(fun _ -> Print 7; 0)';

/** Has the checker accept any row in any place, as a fault in it might. */
const breakChecker = () => mock.method(RowSolver.prototype, 'include', () => undefined);

const warningsOf = (document) =>
  document
    .diagnostics(DEFAULT_SETTINGS)
    .filter(({ code }) => code === 'internal')
    .map(({ severity, span }) => `${severity} ${document.source.text.slice(span.start, span.end)}`);

describe('an edit, given the callers of its declaration', () => {
  afterEach(() => mock.restoreAll());

  for (const [title, callers] of [
    ['a caller', (given) => `main = drop ${given}`],
    ['a caller that `main` does not use', (given) => `other = fun (_ : unit) -> drop ${given};;\nmain = 1`],
    ['the caller of a caller', (given) => `${RELAY}main = relay ${given}`],
    ['a caller with a hole', (given) => `main = drop ${given}; ?later`],
    ['what a caller relies on', (given) => `liar : unit -> nat\nliar = ${given};;\nmain = drop liar`],
  ] as [string, (given: string) => string][]) {
    it(`is not offered if the kernel refuses ${title}`, () => {
      breakChecker();
      assert.equal(rewrites('dead-computation', DROP + callers('(fun _ -> 0)')).length, 1);
      assert.deepEqual(errorsIn(DROP + callers(LOUD)), []);
      assert.deepEqual(rewrites('dead-computation', DROP + callers(LOUD)), []);
    });
  }

  it('is offered whatever the kernel thinks of a declaration that does not use it', () => {
    breakChecker();
    const text = `${DROP}liar : unit -> nat\nliar = ${LOUD};;\nbroken = nowhere;;\nmain = drop (fun _ -> 0)`;
    assert.equal(rewrites('dead-computation', text).length, 1);
  });

  it('waits until a caller has no error, and says so', () => {
    const text = `${DROP}${RELAY}main = relay ${LOUD}`;
    assert.deepEqual(rewrites('dead-computation', text), []);
    assert.match(
      open(text).hover(text.indexOf('unused'))!.markdown,
      /kept: `main` uses it, and has an error/,
    );
  });

  it('keeps the type that a caller with a hole needs', () => {
    const [after] = rewrites(
      'dead-computation',
      'f = fun (_ : unit) -> let unused = ref 0 in 1;;\n' +
        'main = let r = ref f in r := (fun _ -> ref 0; 2); if true then 1 else ?todo',
    );
    assert.match(after, /\(1 : nat<alloc>\)/);
  });

  it('keeps the type of a caller with a hole', () => {
    const text = 'f = fun (_ : unit) -> let unused = ref 0 in 1;;\ncell = fun (_ : unit) -> ?todo; ref f';
    assert.match(rewrites('dead-computation', text)[0], /\(1 : nat<alloc>\)/);
  });
});

describe('a declaration that the checker accepts and the kernel refuses', () => {
  const TEXT = `${DROP}liar : unit -> nat\nliar = ${LOUD};;\nmain = drop liar`;
  const prepared = (document) => (Array.from(document.prepare()), document);
  afterEach(() => mock.restoreAll());

  it('gets a warning in idle time, and its users get none', () => {
    breakChecker();
    assert.deepEqual(warningsOf(prepared(open(TEXT))), ['warning liar']);
  });

  it('keeps the warning through an edit elsewhere, and loses it once it is mended', () => {
    breakChecker();
    const document = prepared(open(TEXT));
    document.edit({ span: { start: 0, end: 0 }, text: 'first = 1;;\n' });
    assert.deepEqual(warningsOf(document), ['warning liar']);
    const start = document.source.text.indexOf('Print 7;');
    document.edit({ span: { start, end: start + 'Print 7;'.length }, text: '' });
    assert.deepEqual([warningsOf(document), warningsOf(prepared(document))], [[], []]);
  });

  it('gets it when an edit brings it about, and then stops the edits in what it uses', () => {
    breakChecker();
    const document = prepared(open(TEXT.replace('Print 7;', '')));
    const offers = () =>
      document
        .codeActions({ start: 0, end: DROP.length - 5 }, DEFAULT_SETTINGS, (kind) => kind === 'quickfix')
        .filter(({ optimization }) => optimization);
    assert.equal(offers().length, 1);
    const start = TEXT.indexOf('Print 7;');
    document.edit({ span: { start, end: start }, text: 'Print 7;' });
    assert.deepEqual([offers(), warningsOf(prepared(document))], [[], ['warning liar']]);
  });

  it('gets it from `gimel check`', async () => {
    breakChecker();
    const { status, stdout } = await gimel(['check', join(folderWith({ 'p.gimel': TEXT }), 'p.gimel')]);
    assert.equal(status, 0);
    assert.match(
      stdout,
      /p\.gimel:3:1: warning\[internal\]: The checker accepts `liar`, but the kernel does not/,
    );
  });

  it('is not one that an error elsewhere has left with an open type', () => {
    for (const broken of ['f = nowhere', 'type T = Nowhere;; f = fun (x : T) -> x + 1'])
      assert.deepEqual(warningsOf(prepared(open(`${broken};;\nmain = f 1`))), [], broken);
  });

  it('costs typing nothing', () => {
    const judge = mock.method(Typing.prototype, 'judge');
    const document = open(`${DROP}main = drop (fun _ -> 0)`);
    document.edit({ span: { start: 0, end: 0 }, text: 'first = 1;;\n' });
    document.diagnostics(DEFAULT_SETTINGS);
    assert.equal(judge.mock.callCount(), 0);
    prepared(document);
    assert.ok(judge.mock.callCount() > 0);
  });
});
