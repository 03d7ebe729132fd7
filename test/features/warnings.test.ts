import assert from 'node:assert/strict';
import { DEFAULT_SETTINGS } from '../../server/src/language-api/results';
import { applyEdits, insertAt } from '../../server/src/trusted/text/edit';
import { open } from '../properties/support/programs';
import { folderWith, gimel } from '../support/command-line';

/** A program shows the warnings that it expects in «guillemets». Each is tried with every kind of line end. */
function warnings(code: string, programs: Record<string, string>, errors: string[] = []) {
  describe(`the warning ${code}`, () => {
    for (const [name, program] of Object.entries(programs)) {
      it(name, () => {
        for (const lineEnd of ['\n', '\r\n', '\r']) {
          const expected = program.replaceAll('\n', lineEnd);
          const text = expected.replace(/[«»]/g, '');
          const all = open(name.startsWith('Alef') ? 'alef' : 'gimel', text).diagnostics(DEFAULT_SETTINGS);
          const marks = all
            .filter((found) => found.code === code && found.severity === 'warning')
            .flatMap(({ span }) => [insertAt(span.start, '«'), insertAt(span.end, '»')]);
          assert.equal(applyEdits(text, marks), expected);
          assert.deepEqual(
            all.filter(({ severity }) => severity === 'error').map((error) => error.code),
            errors,
          );
        }
      });
    }
  });
}

const ASK = 'signature { Ask : unit -> nat, Quit : unit -> empty }\n';
const ANSWER = `${ASK}h : nat<Ask | e> ->> nat<e>\nh = handler val x -> val x, { Ask u k -> k 1 };;\n`;
const APPLY = `${ASK}apply : (unit -> nat<e>) -> nat<e>\napply = fun f -> f ();;\n`;

warnings('unhandled-in-main', {
  'an operation, at its first call': `${ASK}main = 1 + «Ask ()» + Ask ()`,
  'each operation': `${ASK}main = «Op1 ()»; «Ask ()»; «Quit ()»`,
  'under a signature that allows it': `${ASK}main : nat<Ask>\nmain = «Ask ()» (n. n)`,
  'a function that performs it': `${ASK}f = fun (n : nat) -> Ask ();;\nmain = Print («f 1»)`,
  'a function that is passed': `${APPLY}main = «apply (fun _ -> Ask ())»`,
  'the call of a recursive function': `${ASK}main = let rec f (n : nat) : nat<Ask, div> = Ask () in «f 1»`,
  'outside its handler': `${ANSWER}main = (with h handle Ask ()) + «Ask ()»`,
  'through a handler of another': `${ANSWER}main = with h handle «Op1 ()»; Ask ()`,
  'a handler that performs it again': `${ASK}h : nat<Ask> ->> nat<Ask>\nh = handler val x -> x, { Ask u k -> k (Ask u) };;\nmain = with «h» handle Ask ()`,
  'after an annotation that only allows it': `${ASK}main = (1 : nat<Ask>) + «Ask ()»`,
  'beside a hole': `${ASK}main = «Ask ()» + ?more`,
  'not for the operations of the top level': 'main = Print (Read ()); Throw 1',
  'not for those when they are declared again': 'signature { Print : nat -> unit }\nmain = Print 1',
  'not for built-in labels': 'main = !(ref (choose 1 fail))',
  'not when it is handled': `${ANSWER}main = with h handle Ask ()`,
  'not in a function that is never called': `${ASK}f = fun (n : nat) -> Ask ();;\nmain = fun (n : nat) -> f n`,
  'not for a label of the signature alone': `${APPLY}main : nat<Ask>\nmain = apply (fun _ -> 1)`,
  'not for a variable that the signature fills': `${ASK}main : (Ref (unit -> nat<Ask>))<Ask, alloc, read, div>\nmain = let r = ref (fun (_ : unit) -> (1 : nat<e>)) in !r (); ref (fun _ -> 1)`,
  'not for a label of an annotation alone': `${ASK}main = (1 : nat<Ask>)`,
  'Alef: an operation': `${ASK}main : nat<Ask, Print | e>\nmain = Print 1; «Ask ()»`,
  'Alef: a function that is passed': `${APPLY}main : nat<Ask | e>\nmain = «apply (fun u -> Ask u)»`,
  'Alef: not for a label of the signature alone': `${APPLY}main : nat<Ask, Print | e>\nmain = Print 1; apply (fun u -> val 1)`,
  'Alef: not when it is handled': `${ANSWER}main : nat<Ask | e>\nmain = with h handle Ask ()`,
});

warnings(
  'unhandled-in-main',
  { 'not beside the error for the same call': `${ASK}main : nat\nmain = Ask ()` },
  ['effect-not-allowed'],
);

const main = (...lines: string[]) => ['main =', ...lines.map((line) => `  ${line}`)].join('\n');
const IF = 'if true then Print 1 else';
const MATCH = ['match 1 with', '| 0 -> Print 0'];
const inAlef = (program: string) => `main : unit<Print | e>\n${program}`;

warnings('misleading-layout', {
  'a step after an if': main(`${IF} Print 2;`, '«Print 3;»', 'Print 4'),
  'each of two ifs': main(`${IF} Print 2;`, `«${IF} Print 3;»`, '«Print 4»'),
  'a branch on its own line': main(IF, '  Print 2;', '  Print 3;', '«Print 4»'),
  'a ladder, once': main('if true then Print 0', `else ${IF} Print 2;`, '«Print 3»'),
  'the statement that holds the if': main('let r = ref 0 in', 'r := if true then 1 else 2;', '«3»'),
  'the body of a function': `f = fun (n : nat) -> ${IF} Print 2;\n  «Print 3»`,
  'inside parentheses': main(`(${IF} Print 2;`, ' «Print 3»); 4'),
  'a match': main(...MATCH, '| succ n -> Print n;', '«Print 3»'),
  'an if in an arm': main(...MATCH, '| succ n ->', `    ${IF} Print 2;`, '    «Print 3»'),
  'a case': main('case <a = 1> of', '| <a = n> -> Print n;', '«Print 3»'),
  'a fallback': main('try Print 1 with Print 2;', '«Print 3»'),
  'a step after a let': main(`${IF} let n = 2 in Print n;`, '«Print 3»'),
  'the body of a let': main(IF, '  let n = 2 in', '«Print n»'),
  'a function in the branch': main('if true then fail else fun (n : nat) -> Print n;', '«Print 3»'),
  'a leading semicolon': main(`${IF} Print 2`, '«; Print 3»'),
  'an operator': main('1', '+ if true then 2 else 3', '«+ 4»'),
  'an operand': main('if true then 2 else 3 +', '«4»'),
  'after a guard': main('if false then fail else', `${IF} Print 2;`, '«Print 3»'),
  comments: main(`${IF} (* a\n *) Print 2; -- b`, '    -- c', '(* d *) «Print 3» -- e'),
  tabs: `main =\n\t${IF}\n\t\tPrint 2;\n\t«Print 3»`,
  'tabs beside spaces': `main =\n        ${IF} Print 2;\n\t«Print 3»`,
  'Alef: an if': inAlef(main(`${IF} Print 2;`, '«Print 3»')),
  'Alef: a match': inAlef(main(...MATCH, '| succ n -> Print n;', '«Print 3»')),

  'not on one line': `main = ${IF} Print 2; Print 3`,
  'not in parentheses': main(`(${IF} Print 2);`, 'Print 3'),
  'not after a let that ends it': main(`let u = ${IF} Print 2 in`, 'Print 3'),
  'not when it is indented': main('if true then Print 1', 'else Print 2;', '     Print 3'),
  'not under an arm': `f = fun (n : nat) -> match n with\n  | 0 -> ()\n  | succ m -> Print m;\n    Print 3`,
  'not after guards': main('if false then fail else', 'if false then fail else', 'Print 2;', 'Print 3'),
  'not after an arm that is a guard': main(...MATCH, '| succ n ->', 'Print n;', 'Print 3'),
  'not after a guard and a handler': `${ANSWER}${main('if false then 0 else with h handle', 'Ask ();', '3')}`,
  'not in a branch that is not the last': main('if true then Print 1;', 'Print 2 else Print 3'),
  'not inside brackets in the branch': main(`${IF} (Print 2;`, 'Print 3)'),
  'not for a sum that is wrapped': 'f = fun (n : nat) -> if n == 0 then 1 else n\n  * 2',
  'not for a let that is wrapped': 'f = fun (n : nat) -> if n == 0 then 1 else let m = n in\n  m * 2',
  'not for a line break in a comment': main(`${IF} Print 2; (* a`, '*) Print 3'),
  'not if it depends on the width of a tab': `main =\n  ${IF} Print 2;\n\tPrint 3`,
  'not after a handler alone': `${ANSWER}${main('with h handle Ask ();', '3')}`,
  'Alef: not after a guard': inAlef(main(IF, 'Print 2;', 'Print 3')),
});

const cases = (...lines: string[]) =>
  ['f = fun (s : <a : <p : nat, q : nat>, b : nat>) ->', 'case s of', ...lines].join('\n  ');

warnings(
  'misleading-layout',
  {
    'an arm that an inner case takes': cases(
      '| <a = t> ->',
      '    case t of',
      '    | <p = n> -> n',
      '    | <q = n> -> n',
      '«| <b = n> -> n»',
    ),
    'an arm after a case on one line': cases(
      '  | <a = t> -> if true then 0 else case t of <p = n> -> n | <q = n> -> n',
      '  «| <b = n> -> n»',
    ),
  },
  ['missing-arm'],
);

warnings('misleading-layout', {
  'not for the arms of an inner case': cases(
    '| <b = n> -> n',
    '| <a = t> -> case t of <p = n> -> n',
    '             | <q = n> -> n',
  ),
  'not if all the inner arms stand there': cases(
    '| <b = n> -> n',
    '| <a = t> -> case t of',
    '| <p = n> -> n',
    '| <q = n> -> n',
  ),
});

describe('the warnings about main and about layout', () => {
  const text = main('let unused = 1 in', 'if true then () else Op1 ();', 'Print 3');

  it('change no exit status, and stop no optimization', async () => {
    const path = `${folderWith({ 'a.gimel': text })}/a.gimel`;
    const checked = await gimel(['check', path]);
    assert.match(checked.stdout, /unhandled-in-main[^]*misleading-layout/);
    assert.equal(checked.status, 0);
    assert.equal((await gimel(['run', path])).status, 0);
    assert.doesNotMatch((await gimel(['optimize', path])).stdout, /unused/);
  });

  it('do not stop a renaming that moves a column', () => {
    const aligned = 'f = if true then 1 else 2;\n        3';
    assert.deepEqual(open('gimel', aligned).rename(0, 'longer'), [
      { span: { start: 0, end: 1 }, text: 'longer' },
    ]);
  });
});
