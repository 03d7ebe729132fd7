// What the forms that the thesis lacks say, and how they end.
import assert from 'node:assert/strict';
import { isRefusal, type Derivation } from '../../server/src/language-api/results';
import { textAt } from '../../server/src/trusted/text/span';
import { generated } from './generated';
import {
  codesOf,
  diagnosticsOf,
  EXAMPLES,
  FIXTURES,
  nest,
  outputOf,
  project,
  read,
  specification,
  THESIS_STYLE,
} from './support';

const inExample = (name: string, items: string) =>
  project({ 'main.fpt': `language "${name}.fpl"\n${items}` });
const inLanguage = (language: string, items: string) =>
  project({ 'main.fpt': `language "l.fpl"\n${items}`, 'l.fpl': language });
const messagesOf = (document: ReturnType<typeof project>) =>
  diagnosticsOf(document).map(({ message }) => message);

describe('judgements', () => {
  const withRules = (rules: string) => `import "simply-typed.fpl"
    FunctionalSymbols : test : tm -> tm  wait : tm -> tm
    Judgements : good : tm
    Axioms :
      Test = forall n : tm |- good(n) |--- |- test(n) : nat
      Wait = forall n : tm |--- |- wait(n) : nat
      ${rules}`;

  it('show the deepest premise that failed', () => {
    assert.deepEqual(
      messagesOf(inExample('subtyping', 'eval lam(nat -> top -> nat, f.0) $ lam(top, x.lam(nat, y.y))')),
      [
        [
          '`top -> nat -> nat <: nat -> top -> nat` cannot be derived, and the rule `App` needs it.',
          'The premise of `App` that fails is `|- C <: A`.',
          'There, `A` is from the type of `lam(nat -> top -> nat, f.0)` and `C` is the type of `lam(top, x.lam(nat, y.y))`.',
          'The search got as far as the premise `|- C <: A` of `Sub-arrow`.',
          'That asks for `top <: nat`, which no rule of `sub` concludes.',
        ].join('\n'),
      ],
    );
  });

  const LOOPS: [string, string, string, RegExp][] = [
    [
      'asks for itself',
      'Again = forall n : tm |- good(n) |--- |- good(n)',
      'test(0)',
      /^The search for `good\(0\)` does not end: the rule `Again`/,
    ],
    [
      'grows',
      'Grow = forall n : tm |- good(suc(n)) |--- |- good(n)',
      'test(0)',
      /more than 25,000 rules deep: the rule `Grow`/,
    ],
    [
      'branches',
      `Left = forall n : tm, p : tm |- good(pair(n, pair(p, 0))) |--- |- good(pair(suc(n), p))
       Right = forall n : tm, p : tm |- good(pair(n, pair(p, 1))) |--- |- good(pair(suc(n), p))`,
      'test(pair(40, 0))',
      /has no answer after 250,000 steps: the rules `Left` and `Right`/,
    ],
    [
      'is asked by the reduction that it needs',
      'Reductions : Go = forall n : tm |- good(wait(n)) |--- |- wait(n) => n',
      'wait(0)',
      /wait for their premises inside one another: the reduction `Go`/,
    ],
  ];
  for (const [name, rules, term, message] of LOOPS) {
    it(`end with a located error where one ${name}`, () => {
      const document = inLanguage(withRules(rules), `eval ${term}\neval 1 $ 1`);
      const [found, next] = diagnosticsOf(document);
      assert.deepEqual(
        [found.code, textAt(document.source.text, found.span), next.code],
        ['limit', term, 'type-mismatch'],
      );
      assert.match(found.message, message);
      assert(found.related!.length > 0);
      const { parse, infer, normalize } = generated(withRules(rules));
      assert.throws(
        () => [infer, normalize].map((it) => it(parse(term))),
        /leads back|too deeply|keeps applying/,
      );
    });
  }

  it('give no later result while the type that an earlier rule needs is unknown', () => {
    const language = `import "naturals.fpl"
      FunctionalSymbols : let : tm * (tm, 1) -> tm  is-nat : tm -> tm  any : tm -> tm
      Judgements : numeric : tm  test : tm -> tm  either : tm
      Axioms :
        Let = forall A : ty, a : tm, x.b : tm |- a : A, x : A |- b : nat |--- |- let(a, x.b) : nat
        Is-nat = forall t : tm |--- |- is-nat(t) : nat
        Any = forall t : tm |--- |- any(t) : nat
        Numeric = forall t : tm |- t : nat |--- |- numeric(t)
        Yes = forall t : tm |- numeric(t) |--- |- test(t) => 1
        No = forall t : tm |--- |- test(t) => 0
        Typed = forall t : tm |- numeric(t) |--- |- either(t)
        Untyped = forall t : tm |--- |- either(t)
      Reductions :
        Bind = forall a : tm, x.b : tm |--- |- let(a, x.b) => b[x:=a]
        Ask = forall t : tm, k : tm |- test(t) => k |--- |- is-nat(t) => k
        Erase = forall t : tm |- either(t) |--- |- any(t) => 0`;
    const term = 'let(3, x.is-nat(x))';
    assert.deepEqual(outputOf(inLanguage(language, `eval ${term}`)), ['=> 1']);
    const { parse, normalize, show } = generated(language);
    assert.deepEqual(
      [term, 'is-nat(n)', 'any(n)'].map((it) => show(normalize(parse(it)))),
      ['1', 'is-nat(n)', '0'],
    );
  });

  it('do not move the type of an assumed variable under other binders', () => {
    const language = `import "naturals.fpl"
      FunctionalSymbols :
        over : (tm, [ty]) -> tm  bind : ty * (tm, 1) -> tm  open : ~tm -> tm  type-of : tm -> ty
      Judgements : has : tm -> ty  inside : ~tm -> tm  value : tm -> tm
      Axioms :
        Over = forall X.b : tm X : ty |- b : nat |--- |- over(X.b) : nat
        Bind = forall A : ty, x.b : tm x : A |- b : nat |--- |- bind(A, x.b) : nat
        Open = forall t : tm |--- |- open(t) : nat
        Type-of = forall t : tm |--- |- type-of(t) def
        Has = forall t : tm, A : ty |- t : A |--- |- has(t) => A
        Value = forall t : tm |--- |- value(t) => t
        Inside = forall A : ty, x.b : tm, x.c : tm
          x : A |- value(b) => c |--- |- inside(bind(A, x.b)) => bind(A, x.c)
      Reductions :
        Ask = forall t : tm, A : ty |- has(t) => A |--- |- type-of(t) => A
        Enter = forall t : tm, u : tm |- inside(t) => u |--- |- open(t) => u`;
    const { parse, normalize, show } = generated(language);
    for (const [type, found] of [
      ['X', 'type-of(x)'],
      ['nat', 'nat'],
    ]) {
      const term = `over(X.open(bind(${type}, x.over(Y.bind(type-of(x), y.0)))))`;
      const normal = `over(X.bind(${type}, x.over(Y.bind(${found}, y.0))))`;
      assert.deepEqual(outputOf(inLanguage(language, `eval ${term}`)), [`=> ${normal}`]);
      assert.equal(show(normalize(parse(term))), normal);
    }
  });

  it('decide each claim once', () => {
    const twice = 'Base = |--- |- good(0) Step = forall n : tm |- good(n), |- good(n) |--- |- good(suc(n))';
    assert.deepEqual(codesOf(inLanguage(withRules(twice), 'check test(5000) : nat')), []);
    const { parse, infer, show } = generated(withRules(twice));
    assert.equal(show(infer(parse('test(200)'))), 'nat');
  });
});

describe('lazy arguments', () => {
  it('are suggested where only the order of evaluation loops', () => {
    const strict = read(EXAMPLES, 'pcf.fpl').replace('tm * ~tm * ~(tm, 1)', 'tm * tm * (tm, 1)');
    assert.deepEqual(messagesOf(inLanguage(strict, 'eval ifz(0, 0, _.fix(nat, x.x))')), [
      [
        'Evaluating this does not end: the reduction `Unroll` keeps applying.',
        'Reducing `fix(nat, x.x)` leads back to it.',
        'This happens in argument 3 of `ifz`, which is evaluated whether or not it is needed. To leave it alone, mark it lazy with `~` in the specification.',
      ].join('\n'),
    ]);
  });

  it('give call by name', () => {
    const files = (application: string) => ({
      'main.fpt': 'language "l.fpl"\neval lam(nat, x.1) $ fix(nat, x.x)',
      'l.fpl': read(EXAMPLES, 'pcf.fpl'),
      'simply-typed.fpl': read(EXAMPLES, 'simply-typed.fpl').replace('app : tm * tm', application),
    });
    assert.deepEqual(outputOf(project(files('app : tm * ~tm'))), ['=> 1']);
    assert.deepEqual(codesOf(project(files('app : tm * tm'))), ['limit']);
  });

  it('are compared as they are written first, and after the others', () => {
    const loop = 'x.fix(nat, y.y)';
    const items = `check lam(nat, ${loop}) = lam(nat, ${loop})\ncheck pair(0, lam(nat, ${loop})) = pair(1, lam(nat, x.0))`;
    assert.deepEqual(codesOf(inExample('pcf', items)), ['not-equal']);
  });
});

describe('notation', () => {
  it('takes long chains and large numerals, and refuses longer ones', () => {
    assert.deepEqual(
      outputOf(inExample('martin-lof', `eval 10000 + 10000\neval ${Array(3000).fill('0').join(' + ')}`)),
      ['=> 20000', '=> 0'],
    );
    assert.deepEqual(codesOf(inExample('martin-lof', `eval ${Array(12_002).fill('0').join('+')}`)), [
      'limit',
    ]);
    const stuck = nest(5000, (inner) => `suc(${inner})`, 'fst(p)');
    assert.deepEqual(outputOf(inExample('simply-typed', `assume p : nat * nat\neval ${stuck}`)), [
      `=> ${stuck}`,
    ]);
  });

  it('is refused by the generated parser where the editor refuses it', () => {
    const { parse, show, infer } = generated(read(FIXTURES, 'workbench.fpl'));
    for (const text of [
      '1 +',
      '(1',
      '1)',
      '1 ++ 1',
      'nat + 1',
      '1 + 1 :: nil',
      'nat <: top',
      'sub(nat, top)',
      '10001',
      'lam(nat, 3.0)',
      'tlam(X.X)',
    ])
      assert.throws(() => parse(text), /^Error: 1:\d+: /, text);
    assert.equal(show(parse('((nat → T)) -> (T -> T)')), '(nat -> T) -> T -> T');
    assert.equal(show(infer(parse('lam(T, x.x)'), { T: parse('ty') })), 'T -> T');
    assert.throws(
      () => infer(parse('lam(T, x.x)'), { T: parse('nat') }),
      /argument 1 of lam must have the sort ty/,
    );
  });
});

describe('holes', () => {
  it('show the goal and the context of a proof', () => {
    const proof = 'let p : pi(nat, n.n == n + 0) = lam(nat, n.rec(n, x.x == x + 0, ?base, (k h).?step))';
    assert.deepEqual(messagesOf(inExample('martin-lof', proof)), [
      'The hole `?base` needs a term of type `0 == 0`.\nIn its context:\n  `n : nat`',
      'The hole `?step` needs a term of type `suc(k) == suc(k + 0)`.\nIn its context:\n  `n : nat`\n  `k : nat`\n  `h : k == k + 0`',
    ]);
  });

  it('get their type from an annotation, through the rules', () => {
    const headlines = (items: string) =>
      messagesOf(inExample('system-f', items)).map((it) => it.split('\n')[0]);
    assert.deepEqual(headlines('check tlam(X.lam(X, x.pair(?a, ?))) : all(Y.Y -> Y * nat)'), [
      'The hole `?a` needs a term of type `X`.',
      'The hole `?` needs a term of type `nat`.',
    ]);
    assert.deepEqual(headlines('check ?a = pair(0, 1)'), ['The hole `?a` needs a term of type `nat * nat`.']);
    assert.deepEqual(headlines('eval ?f $ suc(?n)\neval lam(?T, x.suc(x))'), [
      'The hole `?f` needs a term, and nothing here says of which type.',
      'The hole `?n` needs a term of type `nat`.',
      'What fills the hole `?T` must be a type (`ty`).',
    ]);
  });

  it('cause no error by sending a function to a later rule', () => {
    const joined = (term: string) => codesOf(inExample('subtyping', `check ${term} : nat -> nat`));
    assert.deepEqual(joined('ifz(0, lam(?A, x.0), lam(nat, x.0))'), ['hole']);
    assert.deepEqual(joined('ifz(0, lam(nat, x.?b), 0) $ suc(lam(nat, x.x))'), ['hole', 'type-mismatch']);

    const language = `import "naturals.fpl"
      FunctionalSymbols : sign : tm -> tm
      Judgements : signum : tm -> tm
      Axioms :
        Sign = forall n : tm |- n : nat |--- |- sign(n) : nat
        None = |--- |- signum(0) => 0
        Some = forall n : tm |--- |- signum(n) => 1
      Reductions : Ask = forall n : tm, k : tm |- signum(n) => k |--- |- sign(n) => k`;
    const codes = (items: string) => codesOf(inLanguage(language, items));
    assert.deepEqual(codes('check sign(?n) = 0'), ['hole']);
    assert.deepEqual(codes('let n : nat = nat\ncheck sign(n) = 0'), ['sort-mismatch']);
    assert.deepEqual(codes('check sign(suc(?n)) = 0'), ['not-equal', 'hole']);
  });

  it('have their context under a variable whose type rests on another', () => {
    const language = `import "simply-typed.fpl"
      FunctionalSymbols : let : tm * (tm, 1) -> tm
      Axioms : Let = forall A : ty, B : ty, a : tm, x.b : tm |- a : A, x : A |- b : B |--- |- let(a, x.b) : B`;
    assert.equal(
      messagesOf(inLanguage(language, 'check lam(nat, x.let(?a, y.pair(?b, y))) : nat -> nat * nat'))[1],
      'The hole `?b` needs a term of type `nat`.\nIn its context:\n  `x : nat`\n  `y : ?`',
    );
    assert.deepEqual(codesOf(inLanguage(language, 'eval let(?a, y.fst(0))')), ['hole', 'type-mismatch']);
  });

  it('stop a run at the first result that needs one', () => {
    const document = inExample('pcf', 'let n : nat = ?n\neval ifz(0, 1, _.n)\neval suc(n)\neval 3');
    const run = document.run!({});
    assert(!isRefusal(run));
    const lines: string[] = [];
    let step = run.next();
    for (; !step.done; step = run.next()) if (step.value.kind === 'output') lines.push(step.value.line);
    assert(!step.value.ok);
    assert.deepEqual([lines, textAt(document.source.text, step.value.span!)], [['=> 1'], 'suc(n)']);
  });
});

describe('the derivation of a term', () => {
  const lines = (step: Derivation, depth = 0): string[] => [
    `${' '.repeat(depth)}${step.rule}: ${[...step.assumptions.map((it) => `${it} |-`), step.subject, step.object && `/ ${step.object}`, step.failure && '!'].filter(Boolean).join(' ')}`,
    ...step.premises.flatMap((premise) => lines(premise, depth + 1)),
  ];
  function derivation(language: string, items: string, part: string) {
    const document = inExample(language, items);
    const start = document.source.text.lastIndexOf(part);
    const found = document.derivation!({ start, end: start + part.length });
    assert(!isRefusal(found), JSON.stringify(found));
    return found;
  }

  it('has the rules of judgements, and stops at a definition', () => {
    assert.deepEqual(
      lines(
        derivation('subtyping', 'let f = lam(nat -> top, g.0)\neval f $ lam(top, x.x)', 'f $ lam(top, x.x)'),
      ),
      [
        'App: f $ lam(top, x.x) / nat',
        ' Def: f / (nat -> top) -> nat',
        ' Lam: lam(top, x.x) / top -> top',
        '  Top: top',
        '  Var: x : top |- x / top',
        ' Sub-arrow: top -> top <: nat -> top',
        '  Sub-top: nat <: top',
        '  Sub-refl: top <: top',
      ],
    );
  });

  it('starts at a subterm, with what is assumed around it', () => {
    assert.deepEqual(lines(derivation('system-f', 'let f = tlam(X.lam(X, x.pair(x, 0)))', 'pair(x, 0)')), [
      'Pair: X : ty |- x : X |- pair(x, 0) / X * nat',
      ' Var: x / X',
      ' Zero: 0 / nat',
    ]);
  });

  it('marks the premise that fails', () => {
    const term = 'lam(top -> nat, f.0) $ lam(nat, x.x)';
    assert.deepEqual(
      lines(derivation('subtyping', `eval ${term}`, term)).filter((line) => line.endsWith('!')),
      ['  no rule: top <: nat !'],
    );
    assert.deepEqual(lines(derivation('pcf', 'check 0 : nat -> nat', '0')), ['Zero: 0 / nat !']);
  });

  it('is cut where it is vast', () => {
    const count = (step: Derivation): number => step.premises.reduce((sum, it) => sum + count(it), 1);
    assert.equal(count(derivation('pcf', 'eval 5000', '5000')), 101);
    const wide = nest(12, (inner) => `pair(${inner},${inner})`, '0');
    assert(count(derivation('pcf', `eval ${wide}`, wide)) < 10_000);
  });
});

describe('the rules as LaTeX', () => {
  it('has each rule, imported ones too, with its notation', () => {
    const latex = project({ 'main.fpl': read(EXAMPLES, 'system-f.fpl') }).generate!('latex') as string;
    assert.equal(latex.match(/^\\inferencerule/gm)?.length, 17);
    assert(
      latex.includes(String.raw`\inferencerule{\textsc{App}}
  {\Gamma \vdash \mathit{f} : \mathit{A} \to \mathit{B} \qquad \Gamma \vdash \mathit{a} : \mathit{A}}
  {\Gamma \vdash \mathit{f} \mathbin{\texttt{\symbol{36}}} \mathit{a} : \mathit{B}}`),
      latex,
    );
  });

  it('keeps names and operators as text', () => {
    const hostile = String.raw`import "naturals.fpl" FunctionalSymbols : a_b : tm * tm -> tm Judgements : j_ : tm
      Notation : infixl 1 "\%#&^~$" a_b
      Axioms : R_1 = forall x_ : tm |- j_(x_) |--- |- x_ \%#&^~$ x_ : nat J = |--- |- j_(0)`;
    for (const document of [
      project({ 'main.fpl': hostile }),
      specification(read(FIXTURES, 'names.fpl')),
      specification(read(THESIS_STYLE, 'martin-lof.fpl')),
    ]) {
      const body = (document.generate!('latex') as string).split('\\begin{document}')[1];
      assert.doesNotMatch(body, /[%#&^~_]/);
      assert.equal(body.split('{').length, body.split('}').length);
      assert.equal(body.split('$').length % 2, 1);
    }
  });
});
