// Programs that ask for more work than an editor can wait for, each in another part of the interpreter.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/support/paths';

export interface HeavyProgram {
  readonly name: string;
  readonly specification: string;
  /** Without the `language` item. If missing, the specification itself is what is checked. */
  readonly items?: string;
}

const MARTIN_LOF = readFileSync(join(ROOT, 'test-fixtures/spec/thesis-style/martin-lof.fpl'), 'utf8');
const SIMPLY_TYPED = readFileSync(join(ROOT, 'test-fixtures/spec/thesis-style/simply-typed.fpl'), 'utf8');
const LOOPS = readFileSync(join(ROOT, 'test-fixtures/spec/loops.fpl'), 'utf8');

const times = (count: number, part: (index: number) => string, separator = '\n'): string =>
  Array.from({ length: count }, (_, index) => part(index)).join(separator);
const numeral = (value: number): string => `${'suc('.repeat(value)}zero${')'.repeat(value)}`;

const ARITHMETIC = `let F = pi(nat, _.nat)
let ack = lam(nat, m.rec(m, _.F, lam(nat, n.suc(n)),
  (_ f).lam(nat, n.rec(n, _.nat, app(f, suc(zero), _.nat), (_ h).app(f, h, _.nat)))))
let double = lam(nat, n.rec(n, _.nat, zero, (_ h).suc(suc(h))))
let power = lam(nat, n.rec(n, _.nat, suc(zero), (_ h).app(double, h, _.nat)))
`;
const ackermann = (m: number, n: number): string => `app(app(ack, ${numeral(m)}, _.F), ${numeral(n)}, _.nat)`;
const power = (n: number): string => `app(power, ${numeral(n)}, _.nat)`;

/** 2 to the 2 to the 2..., in Church numerals. */
function tower(height: number): string {
  const types = times(height + 1, (level) => `let T${level + 1} = arrow(T${level}, T${level})`);
  const two = (level: number): string =>
    `lam(T${level + 1}, f.lam(T${level}, x.app(f, app(f, x, T${level}), T${level})))`;
  let term = two(height - 1);
  for (let level = height - 2; level >= 0; level--) term = `app(${term}, ${two(level)}, T${level + 2})`;
  return `let T0 = base\n${types}\neval ${term}`;
}

/** The language of loops, with a binder and a symbol `spin` that reduces as given. */
const spinning = (reduct: string): string =>
  LOOPS.replace('  c : tm', '  c : tm\n  spin : (tm, 1) -> tm').replace(
    'Axioms :',
    'Axioms :\n  Spin = forall x.t : tm x : o |- t : o |--- |- spin(x.t) : o',
  ) + `  Spin = forall x.t : tm |--- |- spin(x.t) => ${reduct}\n`;

const balanced = (depth: number, leaf: string): string =>
  depth === 0 ? leaf : `node(${balanced(depth - 1, leaf)},${balanced(depth - 1, leaf)})`;

const withPremises = (count: number): string =>
  LOOPS.replace('  c : tm', '  c : tm\n  many : tm -> tm').replace(
    'Axioms :',
    `Axioms :\n  Many = forall t : tm, ${times(count, (index) => `A${index} : ty`, ', ')}
${times(count, (index) => `x : A${index + 1} |- t : A${index},`).replace(`x : A${count} `, '')}
|--- |- many(t) : o`,
  );

const program = (name: string, specification: string, items?: string): HeavyProgram => ({
  name,
  specification,
  items,
});

export const HEAVY_PROGRAMS: readonly HeavyProgram[] = [
  program('Ackermann of 3 and 6', MARTIN_LOF, `${ARITHMETIC}eval ${ackermann(3, 6)}`),
  program('Ackermann of 4 and 2', MARTIN_LOF, `${ARITHMETIC}eval ${ackermann(4, 2)}`),
  program(
    'Ackermann in a type',
    MARTIN_LOF,
    `${ARITHMETIC}check refl(zero) : id(nat, zero, ${ackermann(4, 2)})`,
  ),
  program('Printing 2^17', MARTIN_LOF, `${ARITHMETIC}eval ${power(17)}`),
  program(
    'Comparing 2^16 with its successor',
    MARTIN_LOF,
    `${ARITHMETIC}check refl(${power(16)}) : id(nat, ${power(16)}, suc(${power(16)}))`,
  ),
  program(
    'Hints for 100 types that do not normalize',
    MARTIN_LOF,
    ARITHMETIC + times(100, (index) => `let p${index} = refl(${ackermann(4, 2)})`),
  ),
  program('Church tower of 4', SIMPLY_TYPED, tower(4)),
  program('Church tower of 5', SIMPLY_TYPED, tower(5)),
  program('A loop that grows', LOOPS, 'eval swell(c)'),
  program('A loop that doubles, shared', LOOPS.replace('node(t, c)', 'node(t, t)'), 'eval swell(c)'),
  program('A loop that doubles in depth', spinning('spin(y.t[x:=t[x:=y]])'), 'eval spin(x.node(x, c))'),
  program(
    'A loop that nests binders',
    spinning('spin(y.node(y, spin(z.t[x:=node(y, z)])))'),
    'eval spin(x.x)',
  ),
  program('A loop that grows fast', spinning(`spin(x.node(t, ${balanced(6, 'x')}))`), 'eval spin(x.x)'),
  program('Premises that never end', LOOPS, 'check deeper(c) : o'),
  program(
    'An item of 230,000 characters',
    LOOPS,
    `eval ${balanced(15, 'c').replaceAll('node(c,c)', 'copy(c)')}`,
  ),
  program('An item nested 10,000 deep', MARTIN_LOF, `eval ${numeral(10_000)}`),
  program(
    '50,000 items',
    LOOPS,
    times(50_000, (index) => `let t${index} = node(c, copy(c))`),
  ),
  program('A rule with 2,000 premises', withPremises(2000)),
];
