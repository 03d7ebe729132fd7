// Generated files of one shape in Alef, Gimel and TypeScript: five-line declarations that call one another.
// Those in Gimel and TypeScript build data, take it apart, and call the library with inferred type arguments.

export type Language = 'alef' | 'gimel' | 'ts';

export interface Position {
  readonly line: number;
  readonly character: number;
}

/** An edit that brings in an error. Undoing it takes the error out again. */
export interface Toggle extends Position {
  readonly right: string;
  readonly wrong: string;
}

export interface Workload {
  readonly language: Language;
  readonly text: string;
  /** One in each body: the argument of a `Print`. */
  readonly bodies: readonly Toggle[];
  /** The parameter type of the function that every declaration calls. */
  readonly signature: Toggle;
  /** One in each body: the callee of a `let`. */
  readonly calls: readonly Position[];
}

interface Template {
  readonly head: readonly string[];
  declaration(name: string, previous: string, earlier: string, number: number): string[];
  /** The start, each line and the end of one long declaration. */
  readonly long: { readonly open: string; step(number: number): string; close(last: string): string };
  main(last: string): string[];
  readonly wrongArgument: string;
  readonly parameter: readonly [right: string, wrong: string];
}

const TEMPLATES: Readonly<Record<Language, Template>> = {
  alef: {
    head: ['base : nat -> nat<e>', 'base = fun n -> val 1;;'],
    declaration: (name, previous, earlier, number) => [
      `${name} : nat -> nat<Print | e>`,
      `${name} = fun n ->`,
      `  let a = ${previous} (succ n) in`,
      `  let b = base a in`,
      `  match b with | 0 -> Print (n); val ${number} | succ m -> ${earlier} m;;`,
    ],
    long: {
      open: 'long : nat -> nat<Print | e>\nlong = fun n -> let a0 = val n in',
      step: (number) => `  let a${number} = base a${number - 1} in Print (n);`,
      close: (last) => `  val (succ ${last});;`,
    },
    main: (last) => ['main : nat<Print | e>', `main = ${last} 0`],
    wrongArgument: '()',
    parameter: ['nat', 'unit'],
  },
  gimel: {
    head: ['import "std/list"', 'data Shape = Dot | Box (nat, nat);;', 'base : nat -> nat', 'base n = 1;;'],
    declaration: (name, previous, earlier, number) => [
      `${name} : nat -> nat<Print>`,
      `${name} n =`,
      `  let a = ${previous} (n + 1) in`,
      `  let b = list.map (fun x -> Box (x, n * 2)) [base a] in`,
      `  case b of | Box (x, y) :: _ -> (Print (n); x + y + ${number}) | _ -> ${earlier} a;;`,
    ],
    long: {
      open: 'long : nat -> nat<Print>\nlong = fun n -> let a0 = n in',
      step: (number) => `  let a${number} = base a${number - 1} in Print (n);`,
      close: (last) => `  ${last} + 1;;`,
    },
    main: (last) => [`main = ${last} 0`],
    wrongArgument: '()',
    parameter: ['nat', 'unit'],
  },
  ts: {
    head: [
      "type Shape = { tag: 'Dot' } | { tag: 'Box'; x: number; y: number };",
      'export function base(n: number): number { return 1; }',
      'declare function Print(n: number): void;',
    ],
    declaration: (name, previous, earlier, number) => [
      `function ${name}(n: number): number {`,
      `  const a = ${previous}(n + 1);`,
      `  const [b] = [base(a)].map((x): Shape => ({ tag: 'Box', x, y: n * 2 }));`,
      `  if (b?.tag === 'Box') { Print (n); return b.x + b.y + ${number}; } else return ${earlier}(a);`,
      `}`,
    ],
    long: {
      open: 'function long(n: number): number {\n  const a0 = n;',
      step: (number) => `  const a${number} = base(a${number - 1}); Print (n);`,
      close: (last) => `  return ${last} + 1; }`,
    },
    main: (last) => [`${last}(0);`],
    wrongArgument: '""',
    parameter: ['number', 'string'],
  },
};

export function manyDeclarations(language: Language, lineCount: number): Workload {
  const template = TEMPLATES[language];
  const count = lineCount / 5 - 1;
  const nameOf = (number: number): string => (number < 1 ? 'base' : `f${number}`);
  const declarations = Array.from({ length: count }, (_, index) =>
    template.declaration(nameOf(index + 1), nameOf(index), nameOf(index >> 1), index),
  );
  return workload(language, [...template.head, ...declarations.flat(), ...template.main(nameOf(count))]);
}

export function oneDeclaration(language: Language, lineCount: number): Workload {
  const { head, long, main } = TEMPLATES[language];
  const steps = Array.from({ length: lineCount }, (_, index) => long.step(index + 1));
  return workload(language, [
    ...head,
    ...long.open.split('\n'),
    ...steps,
    long.close(`a${lineCount}`),
    ...main('long'),
  ]);
}

function workload(language: Language, lines: readonly string[]): Workload {
  const { head, wrongArgument, parameter } = TEMPLATES[language];
  const after = (marker: string): Position[] =>
    lines.flatMap((text, line) =>
      line >= head.length && text.includes(marker)
        ? [{ line, character: text.indexOf(marker) + marker.length }]
        : [],
    );
  const [right, wrong] = parameter;
  const line = head.findIndex((text) => text.includes('base'));
  return {
    language,
    text: `${lines.join('\n')}\n`,
    bodies: after('Print (').map((position) => ({ ...position, right: 'n', wrong: wrongArgument })),
    signature: { line, character: lines[line]?.indexOf(right) ?? 0, right, wrong },
    calls: after(' a = '),
  };
}
