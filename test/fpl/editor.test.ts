import assert from 'node:assert/strict';
import type { LanguageDocument } from '../../server/src/language-api/document';
import { DEFAULT_SETTINGS, isRefusal } from '../../server/src/language-api/results';
import { openSpecifiedProgram } from '../../server/src/fpl';
import { applyEdits, difference } from '../../server/src/trusted/text/edit';
import { SourceText } from '../../server/src/text/source';
import { textAt } from '../../server/src/trusted/text/span';
import {
  codesOf,
  diagnosticsOf,
  EXAMPLES,
  THESIS_STYLE,
  FIXTURES,
  link,
  linkedProgram,
  program,
  read,
  specification,
  SPECIFICATION_URI,
  wholeOf,
} from './support';

const LAMBDA_PI = read(EXAMPLES, 'lambda-pi.fpl');
const MARTIN_LOF = read(THESIS_STYLE, 'martin-lof.fpl');

/** The offset of `$0` in a piece of the document's text. */
function at(document: LanguageDocument, piece: string) {
  const start = document.source.text.indexOf(piece.replace('$0', ''));
  assert(start >= 0, piece);
  return start + piece.indexOf('$0');
}

const hover = (document: LanguageDocument, piece: string) =>
  document.hover!(at(document, piece))?.markdown ?? '';
const labels = (document: LanguageDocument, piece: string) =>
  document.completions!(at(document, piece)).map(({ label }) => label);

function renamed(document: LanguageDocument, piece: string, name: string) {
  const edits = document.rename!(at(document, piece), name);
  return isRefusal(edits) ? edits.refused : applyEdits(document.source.text, edits);
}

const fixed = (document: LanguageDocument) =>
  applyEdits(document.source.text, document.codeActions!(wholeOf(document), DEFAULT_SETTINGS)[0]!.edits());

describe('editing a specification', () => {
  const document = specification(LAMBDA_PI);

  it('shows a rule as an inference rule', () => {
    const rule = [
      'Γ ⊢ A def    Γ, x : A ⊢ B def',
      '───────────────────────────── Pi',
      '     Γ ⊢ pi(A, x.B) def',
    ].join('\n');
    assert.equal(hover(document, '$0Pi ='), `\`\`\`fpl\n${rule}\n\`\`\``);
    assert(hover(document, ': $0pi(A').includes(rule));
    assert.match(hover(document, '$0if : '), /if : \(ty, 1\) \* [^]* If\n[^]* If-true\n[^]* If-false\n/);
    assert.match(hover(document, '|- $0P def'), /x\.P : ty/);
  });

  it('finds definitions and occurrences', () => {
    assert.equal(document.definition!(at(document, ': $0pi(A'))?.span.start, at(document, '$0pi : '));
    assert.equal(
      document.definition!(at(document, '|- $0yes : P'))?.span.start,
      at(document, 'b : tm, $0yes'),
    );
    assert.equal(document.occurrences!(at(document, '|- $0yes : P')).length, 3);
    assert.equal(document.occurrences!(at(document, '$0cond : ')).length, 4);
  });

  it('renames within a rule or in the whole file, and refuses a clash', () => {
    assert.equal(renamed(document, '$0cond : ', 'select'), LAMBDA_PI.replace(/cond(?=[( ])/g, 'select'));
    assert.match(
      renamed(document, 'P[$0x:=b]', 'w'),
      /w : bool \|- P def, [^]* if\(w\.P, b, yes, no\) : P\[w:=b\][^]* if\(x\.P, true/,
    );
    assert.deepEqual(codesOf(specification(renamed(document, 'P[$0x:=b]', 'w'))), []);
    for (const name of ['no', 'x', 'true', 'false'])
      assert.match(renamed(document, '|- $0yes : P', name), /is taken/);
    assert.match(renamed(document, '$0true : tm', 'yes'), /is taken/);
    assert.match(renamed(document, '$0true : tm', 'def'), /keyword/);
    assert.match(renamed(document, '$0true : tm', 'a b'), /not a name/);
    assert.match(renamed(document, '$0tm, ty', 'term'), /Every specification/);
    assert.match(renamed(specification(`${LAMBDA_PI} R = |--- true(`), '$0true : tm', 'top'), /syntax error/);
  });

  it('completes in a rule that does not parse yet', () => {
    const typing = specification(
      `${LAMBDA_PI}  New = forall (p q).M : tm, N : ty\n    r : bool |- if( -- note`,
    );
    assert.deepEqual(labels(typing, '|- if($0 --').slice(0, 6), ['M', 'N', 'p', 'q', 'r', 'pi']);
    assert.deepEqual(labels(typing, 'N : $0ty'), ['tm', 'ty']);
    assert.deepEqual(labels(typing, 'bool : $0ty'), ['tm', 'ty']);
    assert.deepEqual(labels(typing, '-- no$0te'), []);
    assert.equal(
      typing.completions!(at(typing, '|- if($0 --')).find(({ label }) => label === 'lam')?.snippet,
      'lam(${1:ty}, ${2:x}.${3:tm})',
    );
    assert(labels(specification(''), '$0').includes('DependentSorts'));
  });

  it('lists sections with their items', () => {
    const outline = document.symbols!().map(({ name, children }) => `${name} ${children?.length}`);
    assert.deepEqual(outline, ['DependentSorts 2', 'FunctionalSymbols 8', 'Axioms 8', 'Reductions 5']);
    assert.deepEqual(document.declarations()[1], { name: 'lam', type: '(ty, 0) * (tm, 1) -> tm' });
  });

  it('writes a valid skeleton for every missing rule, with the line ends of the file', () => {
    for (const path of [
      `${THESIS_STYLE}/martin-lof.fpl`,
      `${THESIS_STYLE}/simply-typed.fpl`,
      `${FIXTURES}/features.fpl`,
      `${FIXTURES}/names.fpl`,
    ]) {
      let text = read(path)
        .replace(/Axioms :[^]*(?=Reductions :)/, '')
        .replaceAll('\n', '\r\n');
      for (let missing = codesOf(specification(text)).length; missing > 0; missing--)
        text = fixed(specification(text));
      assert.deepEqual(codesOf(specification(text)), [], text);
      assert.doesNotMatch(text, /[^\r]\n/);
    }
    const added = fixed(
      specification(LAMBDA_PI.replace('  bool : ty', '  bool : ty\n  fix : (ty, 0) * (tm, 1) -> tm')),
    );
    assert(
      added.includes(
        'def\n\n  T-Fix =\n    forall A : ty, x.t : tm\n      |- A def, x : A |- t : A |--- |- fix(A, x.t) : A\n\nReductions',
      ),
    );
  });

  it('corrects a misspelt name, which causes no other error', () => {
    const misspelt = specification(LAMBDA_PI.replace('|- false :', '|- fals :'));
    assert.deepEqual(codesOf(misspelt), ['unknown-name']);
    assert.equal(fixed(misspelt), LAMBDA_PI);
  });

  it('accepts an empty file', () => assert.deepEqual(codesOf(specification('-- nothing yet')), []));
});

describe('editing a program in a specified language', () => {
  const ITEMS =
    'assume n : nat\nlet one = suc(zero)\nlet f = lam(nat, m.refl(app(lam(nat, k.k), m, _.nat)))\neval suc(one)\n';
  const document = program(MARTIN_LOF, ITEMS);

  it('shows the type, the normal form and the rule of a subterm, under binders too', () => {
    assert.match(
      hover(document, '$0refl('),
      /: id\(nat, m, m\)\n[^]*Normal form:\n\n```fpt\nrefl\(m\)\n[^]*── Id-intro/,
    );
    assert.match(hover(document, 'k.$0k'), /^```fpt\nk : nat\n```$/);
    assert.match(hover(document, '$0m.refl'), /m : nat/);
    assert.match(hover(document, 'suc($0one)'), /let one : nat[^]*suc\(zero\)/);
    assert.match(hover(document, 'lam($0nat'), /nat : ty/);
    assert.match(hover(document, '"$0language'), /14 symbols and 6 reductions/);
  });

  it('shows types inside an item that has an error', () => {
    const wrong = program(MARTIN_LOF, 'eval app(lam(nat, k.suc(k)), suc(refl(zero)), _.nat)');
    assert.match(hover(wrong, '$0refl('), /: id\(nat, zero, zero\)/);
    assert.match(hover(wrong, 'suc($0k)'), /k : nat/);
    assert.match(hover(wrong, '$0suc(refl'), /suc : \(tm, 0\) -> tm[^]*Nat-suc/);
  });

  it('names the rule and the premise that failed, with both types', () => {
    const [found] = diagnosticsOf(program(MARTIN_LOF, 'eval app(lam(nat, k.k), refl(zero), _.nat)'));
    assert.equal(
      found?.message,
      '`lam(nat, k.k)` has type `pi(nat, k.nat)`, but the rule `Pi-elim` expects `pi(id(nat, zero, zero), _.nat)`.\n' +
        'The premise of `Pi-elim` that fails is `|- f : pi(A, x.B)`.\nThere, `A` is the type of `refl(zero)`.',
    );
    assert.deepEqual(
      found.related?.map(({ span, uri }) => [uri, textAt(MARTIN_LOF, span)]),
      [[SPECIFICATION_URI, '|- f : pi(A, x.B)']],
    );
  });

  it('leads from a symbol to its rule, and from a name to its declaration', () => {
    const { uri, span } = document.definition!(at(document, '$0refl('))!;
    assert.deepEqual([uri, textAt(MARTIN_LOF, span)], [SPECIFICATION_URI, 'Id-intro']);
    assert.equal(document.definition!(at(document, 'suc($0one)'))?.span.start, at(document, 'let $0one'));
    assert.equal(document.definition!(at(document, '), $0m,'))?.span.start, at(document, '$0m.refl'));
  });

  it('renames without capture', () => {
    assert.equal(renamed(document, 'let $0one', 'uno'), document.source.text.replaceAll('one', 'uno'));
    assert.match(renamed(document, '$0m.refl', 'k'), /is taken/);
    assert.match(renamed(document, 'let $0one', 'n'), /is taken/);
    assert.match(renamed(document, '$0refl(', 'same'), /in the specification/);
  });

  it('completes what is in scope, and helps with arguments', () => {
    const typing = program(
      MARTIN_LOF,
      'let a = zero\neval lam(nat, m.rec(app(lam(nat, gone.gone), a, _.nat), x.nat, a, (k h).\nlet later = a',
    );
    assert.deepEqual(labels(typing, '(k h).$0').slice(0, 5), ['m', 'k', 'h', 'a', 'pi']);
    const help = typing.signatureHelp!(at(typing, '(k h).$0'))!;
    assert.equal(textAt(help.label, help.parameters[help.activeParameter]!), '(tm, 2)');
  });

  it('shows results and types inline', () => {
    const hints = document.inlayHints!(wholeOf(document), DEFAULT_SETTINGS).map(({ label }) => label);
    assert.deepEqual(hints, [': nat', ': pi(nat, m.id(nat, m, m))', '=> suc(suc(zero))']);
  });

  it('traces reductions, with the names of the variables around them', () => {
    const run = program(MARTIN_LOF, `${ITEMS}eval f\neval f`).run!({ traceLimit: 1 });
    assert(!isRefusal(run));
    const events = [...run].flatMap((event) =>
      event.kind === 'step' ? [`${event.rule}: ${event.text}`] : event.kind === 'trace-limit' ? ['…'] : [],
    );
    assert.deepEqual(events, ['Beta: app(lam(nat, k.k), m, _.nat) => m', '…']);
  });

  it('is checked again when its specification changes', () => {
    const open = program(LAMBDA_PI, 'check true : bool');
    assert.deepEqual(codesOf(open), []);
    assert.deepEqual(codesOf(link(open, LAMBDA_PI.replace('|- true : bool', '|- true : pi(bool, x.bool)'))), [
      'type-mismatch',
    ]);
    const [invalid, ...others] = diagnosticsOf(
      link(open, LAMBDA_PI.replace('|- true : bool', '|- true def')),
    );
    assert.deepEqual(
      [invalid?.code, textAt(open.source.text, invalid!.span), invalid?.related?.length, others],
      ['invalid-specification', '"language.fpl"', 1, []],
    );
    open.link!('language.fpl', { uri: SPECIFICATION_URI, problem: 'no such file' });
    assert.deepEqual(codesOf(open), ['missing-specification']);
    assert.deepEqual(codesOf(link(open, LAMBDA_PI)), []);
  });

  it('follows a change of a definition to its uses', () => {
    const open = program(MARTIN_LOF, 'let a = zero\nlet b = suc(a)\ncheck refl(b) : id(nat, b, suc(zero))');
    assert.deepEqual(codesOf(open), []);
    open.edit(difference(open.source.text, open.source.text.replace('a = zero', 'a = suc(zero)')));
    assert.deepEqual(codesOf(open), ['type-mismatch']);
  });

  it('needs a language, unless it is empty', () => {
    assert.deepEqual(codesOf(openSpecifiedProgram(SourceText.of(''))), []);
    assert.deepEqual(codesOf(linkedProgram(LAMBDA_PI, 'eval true')), ['missing-language']);
    assert.deepEqual(codesOf(linkedProgram(LAMBDA_PI, 'language lambda\neval true')), ['syntax']);
  });
});
