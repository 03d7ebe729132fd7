import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadWASM, OnigScanner, OnigString } from 'vscode-oniguruma';
import { INITIAL, Registry } from 'vscode-textmate';
import { contributes } from '../package.json';
import { ROOT } from '../scripts/support/paths';

const registry = new Registry({
  onigLib: loadWASM(readFileSync(join(ROOT, 'node_modules/vscode-oniguruma/release/onig.wasm'))).then(() => ({
    createOnigScanner: (patterns) => new OnigScanner(patterns),
    createOnigString: (text) => new OnigString(text),
  })),
  async loadGrammar(scope) {
    const { path } = contributes.grammars.find(({ scopeName }) => scopeName === scope)!;
    return JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
  },
});

/** The innermost scope of what stands between « and », which must be one token. */
async function scopeAt(language: string, marked: string) {
  const grammar = (await registry.loadGrammar(`source.${language}`))!;
  let state = INITIAL;
  for (const line of marked.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line.replace(/[«»]/g, ''), state);
    state = ruleStack;
    const [start, end] = [line.indexOf('«'), line.indexOf('»') - 1];
    if (start < 0) continue;
    const token = tokens.find(({ startIndex, endIndex }) => startIndex <= start && end <= endIndex);
    return token?.scopes.at(-1)!.replace(`.${language}`, '');
  }
  return undefined;
}

const BOTH = {
  'x «-- let (* y»': 'comment.line.double-dash',
  '(* a (* b *)\n«let» *) x': 'comment.block',
  '(* a (* b *) *) «let» x': 'storage.type',
  '«año₀» : nat': 'entity.name.function',
  '«f» = fun x -> x': 'entity.name.function',
  'f = «letter»': 'variable.other',
  'f = «μval»': 'variable.other',
  'f : «nat» -> nat<e>': 'support.type.primitive',
  'f : nat<Print, «Tick» | e>': 'variable.other.constant.operation',
  'f : nat<Print | «e»>': 'variable.parameter.row',
  'f : nat⟨«μ₀»⟩': 'variable.parameter.row',
  'h : nat<e> «->>» nat<e>': 'keyword.operator.arrow',
  'f = «Print» 12': 'variable.other.constant.operation',
  'f = Print «12»': 'constant.numeric',
  'f = «with» h handle c': 'keyword.control',
  'f = 1«;;»': 'punctuation.terminator',
};
const ALEF = { 'f = «try» fail': 'variable.other', 'f = «Tick» ()': 'variable.other.constant.operation' };
const GIMEL = {
  'f = «try» fail with 1': 'keyword.control',
  'f : nat<«div» | e>': 'variable.other.constant.label',
  'f : nat @ «0..*»': 'constant.language.grade',
  'f : nat @ «errok»': 'constant.language.grade',
  'f = «ok»': 'variable.other',
  'f = «λ»x -> x': 'storage.type',
  'f : forall «X» <: Top. X': 'entity.name.type',
  'f = a «<» b': 'keyword.operator',
  'f = <«some» = 1>': 'variable.other',
  'f = "a «-- let» b"': 'string.quoted.double',
  'f = "a«\\n»"': 'constant.character.escape',
  'f = "${{a = "}"}.«a»} b"': 'variable.other',
  'f = "${x}« if»"': 'string.quoted.double',
  'f = "open\n«let» x': 'storage.type',
  '-- a " here\n«let» x': 'storage.type',
  '«data» Tree = Leaf': 'storage.type',
  'f = «data» Leaf': 'variable.other',
  '«effect» State S {}': 'storage.type',
  '«size» (x :: _) n = 1': 'entity.name.function',
  '«size» t = f (a) == 1': 'entity.name.function',
  'f : «string» -> int': 'support.type.primitive',
  'f : nat<Print, «State» (List A) | e>': 'variable.other.constant.operation',
  'f : nat<State «S» | e>': 'entity.name.type',
  'f = x «|>» g': 'keyword.operator',
  'f = «?goal»': 'constant.character.escape.hole',
};
const FPL = {
  'import «"a--b.fpl"»': 'string.quoted.double',
  'Axioms :\n«Judgements» :\n  sub : ty': 'keyword.control.section',
  'Judgements :\n  «sub» : ty * ty': 'entity.name.function',
  'Notation :\n  «infixr» 5 "~>" arrow': 'keyword.control',
  'Axioms :\n  R = |--- |- A «<:» top': 'keyword.operator',
  '«DependentSorts» :': 'keyword.control.section',
  'SimpleSorts :\n  ty, «level»': 'entity.name.type.sort',
  'FunctionalSymbols :\n  «if-then» : tm': 'entity.name.function',
  'FunctionalSymbols :\n  f : (tm, «1») -> tm': 'constant.numeric',
  'FunctionalSymbols :\n  f : tm«->»tm': 'keyword.operator',
  'FunctionalSymbols :\n  f : tm«-- Axioms»': 'comment.line.double-dash',
  'FunctionalSymbols : o : ty\nAxioms :\n  [o] «K-Pi» =': 'entity.name.tag.rule',
  'Axioms :\n  R = «forall» x.B : ty': 'keyword.control',
  'Axioms :\n  R = forall (x «y»).B : ty': 'variable.parameter',
  'Axioms :\n  R = |- a : A «|-----» |- o def': 'keyword.control.line',
  'Axioms :\n  R = |--- «|-» o def': 'keyword.control.turnstile',
  'Axioms :\n  R = |--- |- «default» def': 'variable.other',
  'Reductions :\n  R = |--- |- «𝔸ñ»(a) => a': 'entity.name.function',
};
const FPT = {
  'language «"a--b.fpl"»': 'string.quoted.double',
  '«let» not = t': 'storage.type',
  "let «add-two'» = t": 'entity.name.function',
  '«import» "lemmas.fpt"': 'keyword.control',
  'eval f $ «12»': 'constant.numeric',
  'eval f $«?goal»': 'constant.character.escape.hole',
  'eval a +«-- b»': 'comment.line.double-dash',
  '«eval» t': 'keyword.control',
  'eval «let»(a, x.x)': 'entity.name.function',
  'eval «check-all»': 'variable.other',
  'eval lam(nat, «x».x)': 'variable.parameter',
};

describe('the TextMate grammars', () => {
  const cases = { alef: { ...BOTH, ...ALEF }, gimel: { ...BOTH, ...GIMEL }, fpl: FPL, fpt: FPT };
  for (const [language, scopes] of Object.entries(cases)) {
    for (const [marked, scope] of Object.entries(scopes)) {
      it(`${language}: ${marked}`, async () => assert.equal(await scopeAt(language, marked), scope));
    }
  }
});
