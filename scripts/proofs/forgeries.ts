// Edits that the kernel never sees. Coq must refuse each forged one, and accept its honest twin.
import assert from 'node:assert/strict';
import { Program } from '../../server/src/project/program';
import { proofFileOf, type ProofFile } from '../../server/src/prover/proof-file';
import { SourceText } from '../../server/src/text/source';
import type { LawName } from '../../server/src/trusted/kernel/laws';
import { DIALECTS } from '../../server/src/trusted/syntax/dialect';
import { objectionsTo } from './edits';

const DECLARED = `signature { Ask : unit -> nat }
loop : nat -> nat<div>
loop n = loop n;;
`;

/** `«…»` is the site, which the text after it replaces. In `‹a¦b›`, the honest edit has `a` and the forged one `b`. */
const EDITS: readonly [LawName, program: string, replacement: string][] = [
  ['dead-computation', 'main = «let x = ‹ref¦Print› 1 in 2»', '2'],
  ['dead-computation', 'main = «let x = ‹succ¦loop› 1 in 2»', '2'],
  ['dead-computation', 'main = «let x = ref 1 in 2»', '‹2¦3›'],
  ['dead-computation', 'f (g : unit -> nat‹¦<e>›) = «let x = g () in 2»', '2'],
  ['failure', 'main = «‹ref¦Print› 1; fail»', 'fail'],
  ['dead-handler', 'main = «try ‹Read ()¦choose (Read ()) 1› with 2»', '‹Read ()¦choose (Read ()) 1›'],
  ['commute', 'main = «let x = Read () in let y = ‹1 + 1¦Read ()› in x - y»', 'let y = ‹1 + 1¦Read ()› in let x = Read () in x - y'],
  ['unused-handler', 'main = «handle ‹Read¦Ask› () with | Ask () k -> k 1»', '‹Read¦Ask› ()'],
  ['dead-store', 'main = let r = ref 0 in «r := 1; r := ‹2¦!r›»', 'r := ‹2¦!r›'],
  ['known-case', 'main = «if true then 1 else 2»', '‹1¦2›'],
  ['known-case', 'main = «if true then 1 - 2 else -1»', '‹(1 - 2 : int)¦1 - 2›'],
  ['inline-value', 'main = let y = Read () in «let x = y in fun (y : nat) -> x»', 'fun (‹z¦y› : nat) -> y'],
  ['let-return', 'main = «let x = "${({a = 1, b = 2} : {a : nat})}" in x»', '"${({a = 1, b = 2} : {‹a¦b› : nat})}"'],
  ['evaluate', 'main = «6 * 7»', '‹42¦43›'],
];

function fileOf([law, marked, replacement]: (typeof EDITS)[number], choice: '$1' | '$2'): ProofFile {
  const chosen = (text: string): string => text.replace(/‹(.*?)¦(.*?)›/g, choice);
  const [before = '', site = '', rest = ''] = chosen(DECLARED + marked).split(/[«»]/);
  const program = Program.of(SourceText.of(before + site + rest), DIALECTS.gimel);
  const span = { start: before.length, end: before.length + site.length };
  const index = program.indexAt(span.start);
  const start = span.start - program.startOf(index);
  const result = program.edited({ span, text: chosen(replacement) });
  return proofFileOf(program, [{ law, index, site: { start, end: start + site.length }, evidence: [], result }]);
}

export function refuseForgeries(library: string): void {
  const objections = objectionsTo(EDITS.flatMap((edit) => [fileOf(edit, '$1'), fileOf(edit, '$2')]), library);
  EDITS.forEach(([, program], place) => {
    assert.equal(objections[2 * place], undefined, `The honest ${program} is refused: ${objections[2 * place]}`);
    assert.match(objections[2 * place + 1] ?? 'It is accepted.', /^its checker/, `The forged ${program}`);
  });
}
