import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, gimel } from '../support/command-line';
import { textAt } from '../../server/src/trusted/text/span';
import { generated } from './generated';
import { codesOf, diagnosticsOf, linkAll, outputOf, project, specification } from './support';

const constant = (name: string, imports = 'import "naturals.fpl"') =>
  `${imports}\nFunctionalSymbols : ${name} : tm\nAxioms : T-${name} = |--- |- ${name} : nat\n`;
const standalone = (type: string) =>
  `DependentSorts : tm, ty\nFunctionalSymbols : ${type} : ty\nAxioms : T-${type} = |--- |- ${type} def\n`;

/** Each diagnostic of the first file as its code, its text and the first line of its message. */
function problems(files: Record<string, string>) {
  const document = project(files);
  return diagnosticsOf(document).map(({ code, span, message }) => [
    code,
    textAt(document.source.text, span),
    message.split('\n')[0],
  ]);
}

describe('the imports of a specification', () => {
  it('count a file once that a symbolic link leads to, and see a cycle through one', async function () {
    if (process.platform === 'win32') this.skip();
    const folder = folderWith({
      'base.fpl': standalone('o'),
      'both.fpl': 'import "base.fpl" import "link.fpl"',
      'loop.fpl': 'import "here/loop.fpl"',
    });
    symlinkSync('base.fpl', join(folder, 'link.fpl'));
    symlinkSync('.', join(folder, 'here'));
    assert.match((await gimel(['check', join(folder, 'both.fpl')])).stdout, /no errors/);
    assert.match((await gimel(['check', join(folder, 'loop.fpl')])).stdout, /error\[import-cycle\]/);
  });

  it('bring each file once, however it is reached', () => {
    const document = project({
      'main.fpt': 'language "both.fpl"\neval suc(a)\neval b',
      'both.fpl':
        'import "left/a.fpl" import "./b.fpl" import "left/../b.fpl"\nReductions : A = |--- |- a => 1',
      'left/a.fpl': constant('a', 'import "../naturals.fpl"'),
      'b.fpl': constant('b'),
    });
    assert.deepEqual(outputOf(document), ['=> 2', '=> b']);
  });

  it('may each declare `tm` and `ty`, if they do so alike', () => {
    const files = {
      'main.fpl': 'import "a.fpl" import "b.fpl" DependentSorts : tm',
      'a.fpl': standalone('a'),
      'b.fpl': standalone('b'),
    };
    assert.deepEqual(problems(files), []);
    assert.deepEqual(problems({ ...files, 'b.fpl': standalone('b').replace(', ty', ' SimpleSorts : ty') }), [
      ['duplicate-name', '"b.fpl"', 'The sort `ty` is declared both in `a.fpl` and in `b.fpl`.'],
    ]);
  });

  it('name both sides of a clash', () => {
    const files = {
      'main.fpl': 'import "a.fpl"\nimport "b.fpl"',
      'a.fpl': constant('c'),
      'b.fpl': constant('c').replace('T-c', 'C'),
    };
    assert.deepEqual(problems(files), [
      ['duplicate-name', '"b.fpl"', 'The symbol `c` is declared both in `a.fpl` and in `b.fpl`.'],
    ]);
    assert.deepEqual(
      diagnosticsOf(project(files))[0].related?.map(({ uri }) => uri?.slice(-5)),
      ['a.fpl', 'b.fpl'],
    );
    assert.deepEqual(
      problems({
        'main.fpl': 'import "naturals.fpl" FunctionalSymbols : zero : tm Axioms : Z = |--- |- 0 : nat',
      }).map((it) => it[2]),
      [
        'The symbol `zero` is declared both in `naturals.fpl` and in this file.',
        '`zero` already has the typing rule `Zero`.',
      ],
    );
  });

  it('do not see one another', () => {
    const identity =
      'import "naturals.fpl" FunctionalSymbols : f : tm -> tm Axioms : F = forall c : tm |- c : nat |--- |- f(c) : nat';
    assert.deepEqual(
      problems({ 'main.fpl': 'import "c.fpl" import "f.fpl"', 'c.fpl': constant('c'), 'f.fpl': identity }),
      [],
    );
  });

  it('may be given more rules for their judgements', () => {
    const extended =
      'import "subtyping.fpl" FunctionalSymbols : int : ty Axioms : Int = |--- |- int def Sub-int = |--- |- nat <: int';
    const files = (language: string) => ({
      'main.fpt': 'language "l.fpl"\ncheck lam(int, x.x) $ 1 : int',
      'l.fpl': language,
    });
    assert.deepEqual(codesOf(project(files(extended))), []);
    assert.deepEqual(codesOf(project(files(extended.replace(/Sub-int.*/, '')))), ['no-derivation']);
    const { parse, infer, show } = generated(extended);
    assert.equal(show(infer(parse('ifz(0, 1, lam(int, x.x) $ 1)'))), 'int');
  });

  it('report a cycle, a missing file or a faulty one at the import, and nothing that follows', () => {
    const main = constant('c', 'import "other.fpl"');
    assert.deepEqual(problems({ 'main.fpl': main, 'other.fpl': 'import "main.fpl"' }), [
      [
        'import-cycle',
        '"other.fpl"',
        'The imports form a cycle: `other.fpl` imports `main.fpl`, which imports `other.fpl`.',
      ],
    ]);
    assert.deepEqual(problems({ 'other.fpl': main }), [
      ['import-cycle', '"other.fpl"', '`other.fpl` imports itself.'],
    ]);
    assert.deepEqual(problems({ 'main.fpl': main }), [
      ['missing-import', '"other.fpl"', 'Cannot read `other.fpl`: no such file.'],
    ]);
    assert.deepEqual(problems({ 'main.fpl': main, 'other.fpl': standalone('o') + 'X = |' }), [
      ['invalid-import', '"other.fpl"', '`other.fpl` has 1 error.'],
    ]);
    assert.deepEqual(codesOf(project({ 'main.fpl': 'import "functions.fpt"' })), ['invalid-import']);
  });

  it('stop at a chain that never ends', () => {
    const document = linkAll(specification('import "deeper/next.fpl"'), () => 'import "deeper/next.fpl"');
    assert.deepEqual([document.linkedPaths!().length, codesOf(document)], [200, ['invalid-import']]);
  });

  it('are not read from a comment', () => {
    const text = '-- import "a.fpl"\n-- an import\nimport -- why\n "b.fpl"';
    assert.deepEqual(specification(text).linkedPaths!(), ['b.fpl']);
  });

  it('are warned of an overlap only where both reductions first meet', () => {
    const side = (name: string, value: number) =>
      `import "coin.fpl" Reductions : ${name} = |--- |- coin => ${value}`;
    const files = {
      'both.fpl': 'import "a.fpl" import "b.fpl"',
      'a.fpl': side('A', 0),
      'b.fpl': side('B', 1),
      'coin.fpl': constant('coin'),
    };
    assert.deepEqual(
      problems(files).map((it) => it.slice(0, 2)),
      [
        ['unreachable-reduction', '"b.fpl"'],
        ['not-confluent', '"b.fpl"'],
      ],
    );
    assert.deepEqual(problems({ 'main.fpl': 'import "both.fpl"', ...files }), []);
  });

  it('leave their new words to older files', () => {
    const text = `DependentSorts : tm, ty
      FunctionalSymbols : Notation : ty  Judgements : ty  import : tm
      Axioms : Notation = |--- |- Notation def  J = |--- |- Judgements def  import = |--- |- import : Notation`;
    assert.deepEqual(
      outputOf(
        project({ 'main.fpt': 'language "l.fpl"\nlet infixl = import\neval\n  infixl', 'l.fpl': text }),
      ),
      ['=> import'],
    );
  });
});

describe('the imports of a program', () => {
  const program = (items: string, language = 'simply-typed.fpl') => `language "${language}"\n${items}`;

  it('bring the definitions of all that is reached, once, and no results', () => {
    const document = project({
      'main.fpt': program('import "lib/a.fpt"\nimport "b.fpt"\ncheck a = b\nlet c = suc(n)\neval pair(a, c)'),
      'lib/a.fpt': program('import "../base.fpt"\nlet a = suc(n)', '../simply-typed.fpl'),
      'b.fpt': program('import "base.fpt"\nlet b = suc(n)\neval b'),
      'base.fpt': program('assume n : nat'),
    });
    assert.deepEqual(outputOf(document), ['=> pair(suc(n), suc(n))']);
    assert.deepEqual(document.declarations(), [{ name: 'c', type: 'nat' }]);
  });

  it('follow a change of the imported file', () => {
    const files = { 'main.fpt': program('import "a.fpt"\ncheck a = 1'), 'a.fpt': program('let a = 1') };
    const document = project(files);
    assert.deepEqual(codesOf(document), []);
    document.link!('a.fpt', {
      uri: 'file:///a/folder/a.fpt',
      source: project({ 'a.fpt': program('let a = 2') }).source,
    });
    assert.deepEqual(codesOf(document), ['not-equal']);
  });

  it('report a clash, a cycle, another language and a hole', () => {
    const main = { 'main.fpt': program('import "a.fpt"\ncheck a : nat') };
    const a = { 'a.fpt': program('let a = 1') };
    assert.deepEqual(problems({ 'main.fpt': program('import "a.fpt"\nlet a = 2'), ...a }), [
      ['duplicate-name', 'a', '`a` is declared both in `a.fpt` and in this file.'],
    ]);
    assert.deepEqual(
      problems({ 'main.fpt': program('import "a.fpt"\nimport "b.fpt"'), ...a, 'b.fpt': a['a.fpt'] }),
      [['duplicate-name', '"b.fpt"', '`a` is declared both in `a.fpt` and in `b.fpt`.']],
    );
    assert.deepEqual(codesOf(project({ ...main, 'a.fpt': program('import "main.fpt"') })), ['import-cycle']);
    assert.deepEqual(codesOf(project(main)), ['missing-import']);
    assert.deepEqual(codesOf(project({ ...main, 'a.fpt': program('let a : nat = ?later') })), ['hole']);
    const [other, ...rest] = diagnosticsOf(project({ ...main, 'a.fpt': program('let a = 1', 'pcf.fpl') }));
    assert.match(
      other.message,
      /in the language `pcf.fpl`, but the program that imports it is in `simply-typed.fpl`/,
    );
    assert.deepEqual(rest, []);
  });
});
