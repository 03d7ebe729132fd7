// The left sides of the laws. Their parts mostly meet the law's condition, and otherwise just miss it.
import { atom, code, Level, letIn, opened, sequence, unbroken, type Code } from './code';
import { attempt, choice, conditional, failure, handle, statement, term, type Mode } from './gimel-terms';
import { baseType, canMake, someFields, someHandler, someType } from './gimel-types';
import { binder } from './gimel-patterns';
import { exactly, handler } from './gimel-values';
import type { Option } from './random';
import { binding, hiding, inRow, nameFor, share, type Place } from './scope';
import { arrow, BOOL, has, minus, NAT, only, plus, showType, type Type } from './types';

export function lawShapes(place: Place, type: Type, mode: Mode): Option<Code>[] {
  const { random, row } = place;
  const [small, half] = [share(place, 0.25), share(place, 0.5)];
  const rest = (inner: Place) => term(inner, type, mode);
  const failing = (inner: Place) => inRow(inner, plus(inner.row, 'fail'));

  /** A place that allows only `labels`, or now and then a little more. */
  const near = (inner: Place, ...labels: string[]): Place => {
    const allowed = only(
      inner.row,
      ...labels,
      ...(random.chance(0.35) ? random.some(inner.row.labels, 0.25) : []),
    );
    return inRow(inner, { ...allowed, tail: random.chance(0.25) ? inner.row.tail : undefined });
  };
  const nearTerm = (inner: Place) => term(canMake(inner, type) ? inner : inRow(inner, row), type, mode);
  /** A term that is likely to use the effects that its place allows. */
  const busy = (inner: Place, of: Type) =>
    random.chance(0.4) ? sequence(statement(inner), term(inner, of, 'infer')) : term(inner, of, 'infer');
  const doomed = (inner: Place) =>
    sequence(statement(near(inner, 'fail', 'choose', 'read', 'alloc')), failure(place, type));
  /** Where failure is not allowed, or would end the run too soon, `try` takes it. */
  const rescued = (make: (inner: Place) => Code) =>
    has(row, 'fail') && random.chance(0.2) ? make(half) : attempt(make(failing(half)), rest(half));
  const [x, y] = [nameFor(place, NAT), nameFor(place, NAT)];
  const shown = (inner: Place, name: string) =>
    has(row, 'Print') ? sequence(code(Level.Application, `Print ${name}`), rest(inner)) : rest(inner);

  function duplicate(): Code {
    const labels = random.pick([
      ['fail', 'div'],
      ['read', 'fail', 'div'],
      ['write', 'fail', 'div'],
    ]);
    const m = busy(near(hiding({ ...small, size: small.size + 1 }, x), ...labels), NAT);
    const inner = binding(half, x, NAT);
    const second = letIn(y, m, shown(binding(inner, y, NAT), y));
    const once = atom(random.unique('g'));
    const between = random.first([
      [3, () => second],
      [3, () => sequence(statement(near(share(inner, 0.3), 'read', 'alloc', 'fail', 'div')), second)],
      [2, () => sequence(statement(share(inner, 0.3)), second)],
      [1, () => conditional(term(share(inner, 0.2), BOOL, 'check'), second, rest(share(inner, 0.2)))],
      [1, () => has(row, 'choose') && choice(rest(share(inner, 0.2)), second)],
      [
        1,
        () =>
          mode === 'check' &&
          letIn(
            `${once.text} : ${showType(arrow(NAT, type, row))}`,
            opened(`fun _ -> ${second.text}`),
            sequence(statement(share(inner, 0.3)), opened(`${once.text} 0`)),
          ),
      ],
    ])!;
    return letIn(x, m, between);
  }

  function unusedHandler(): Code {
    const own = someHandler(place, type, row);
    const [h, taken] = [random.unique('h'), minus(own.input.row, ...row.labels).labels];
    const inner = inRow(half, random.chance(0.7) ? { labels: row.labels } : plus(row, ...taken));
    const bound = handler(small, own);
    return letIn(`${h} : ${showType(own)}`, bound, handle(atom(h), term(inner, own.input.type, 'check')));
  }

  function hoistable(): Code {
    const f = random.unique('f');
    const inside = binding(small, x, NAT);
    const m = busy(near(random.chance(0.8) ? hiding(small, x) : inside), NAT);
    const body = letIn(y, m, term(binding(inside, y, NAT), NAT, 'infer'));
    const bound = opened(`fun (${x} : nat) -> ${body.text}`);
    return letIn(f, bound, rest(binding(half, f, arrow(NAT, NAT, row))));
  }

  function twoLets(): Code {
    const [first, second] = random.shuffled([
      near(small, 'read', 'alloc', 'fail'),
      random.pick([small, near(small)]),
    ]);
    const n = busy(random.chance(0.8) ? hiding(second, x) : binding(second, x, NAT), NAT);
    return letIn(
      x,
      busy(first, NAT),
      letIn(y, n, shown(binding(binding(half, x, NAT), y, NAT), random.pick([x, y]))),
    );
  }

  function nestedLet(): Code {
    const [inner, outer] = [someType(place, 1), baseType(place)];
    const name = nameFor(place, inner);
    const bound = letIn(name, busy(small, inner), busy(binding(small, name, inner), outer));
    return letIn(y, bound, rest(binding(half, y, outer)));
  }

  /** Two `let`s with patterns, one after the other or one in the other. They may be dead, or the same. */
  function patternLets(): Code {
    const quiet = near(small, 'read', 'alloc');
    const of = random.chance(0.5) ? baseType(place) : someFields(quiet, random.pick(['tuple', 'record']), 0);
    const [p, afterP] = binder(half, of, 1);
    // It is written again under `p`, so it uses no name that `p` hides.
    const m = exactly(
      { ...quiet, variables: quiet.variables.filter((known) => afterP.variables.includes(known)) },
      of,
    );
    const [q, afterQ] = binder(afterP, of, 1);
    const [r, afterR] = binder(half, of, 1);
    return random.pick([
      () => letIn(p, m, letIn(q, m, rest(afterQ))),
      () => letIn(p, m, letIn(q, exactly(share(afterP, 0.3), of), rest(afterQ))),
      () => letIn(r, letIn(p, m, exactly(share(afterP, 0.3), of)), rest(afterR)),
    ])();
  }

  /** An edit that loses the type of `x` would change what `-`, `==` or a string computes. */
  function typeThatMatters(): Code {
    const [annotation, value, use] = random.pick([
      ['int', '1', `${x} - 2`],
      ['nat', 'true', x],
      ['{a : nat}', '{a = 1, b = 2}', x],
      ['{a : nat}', '{a = 1, b = 2}', `${x} == {a = 1, b = 3}`],
    ]);
    const bound = random.pick([
      `${x} : ${annotation} = ${value}`,
      `${x} = try ${value} with (${value} : ${annotation})`,
      `${x} = (let ${y} : ${annotation} = ${value} in ${y})`,
    ]);
    return sequence(opened(`let ${bound} in println ${unbroken(`"\${${use}}"`).text}`), rest(half));
  }

  function retried(): Code {
    const m = nearTerm(
      near(
        half,
        ...random.pick([
          ['fail', 'read', 'alloc', 'div'],
          ['fail', 'choose'],
        ]),
      ),
    );
    return attempt(m, m);
  }

  const eitherOrder = (m: Code, n: Code) => (random.chance(0.5) ? choice(m, n) : choice(n, m));
  const chooses = has(row, 'choose') ? 2 : 0;
  return [
    [2, () => letIn(x, busy(near(small, 'read', 'alloc'), NAT), rest(hiding(half, x)))],
    [5, duplicate],
    [1, () => rescued(doomed)],
    [
      1,
      () => rescued((inner) => conditional(term(near(small), BOOL, 'check'), doomed(inner), doomed(inner))),
    ],
    [1, () => rescued((inner) => letIn(x, failure(place, NAT), rest(binding(inner, x, NAT))))],
    [2, retried],
    [
      1,
      () =>
        attempt(
          nearTerm(near(half, ...random.pick([['choose'], minus(row, 'fail', 'choose').labels]))),
          rest(small),
        ),
    ],
    [1, () => attempt(failure(place, type), rest(half))],
    [chooses, () => rescued((inner) => eitherOrder(failure(place, type), rest(inner)))],
    [1, () => letIn(x, term(half, type, 'infer'), atom(random.pick([x, `(val ${x})`])))],
    [2, () => canMake(inRow(place, { labels: row.labels }), type) && unusedHandler()],
    [1, () => attempt(rest(failing(small)), attempt(rest(failing(small)), rest(small)))],
    [1, () => attempt(atom(`(${attempt(rest(failing(small)), rest(failing(small))).text})`), rest(small))],
    [chooses, () => eitherOrder(rest(small), choice(rest(small), rest(small)))],
    [2, nestedLet],
    [2, twoLets],
    [3, patternLets],
    [2, () => has(row, 'Console') && typeThatMatters()],
    [2, hoistable],
  ];
}
