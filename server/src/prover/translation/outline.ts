// Which declarations a theorem is about, and in what order. It is the same for every version of the program.
import type { Program } from '../../project/program';
import { moduleNameOf } from '../../syntax/paths';
import { erase, type Untyped } from '../../trusted/core/erase';
import { lower } from '../../trusted/core/lower';
import type { Core } from '../../trusted/core/term';
import { Verdicts } from '../../trusted/kernel/verdicts';
import { homeOf } from '../../trusted/modules/claimed-module';
import { PRELUDE, type DefinitionId } from '../../trusted/names/definition';
import { demand } from '../../trusted/refusal';
import { isDirective } from '../../trusted/syntax/token';
import { mayDiverge } from '../../trusted/types/recursion';
import type { Scheme, Type } from '../../trusted/types/type';
import { finish } from '../../trusted/work';
import { Names } from './coq-syntax';
import { quantifiersOf } from './types';

/** How functions that call each other are written. No choice here changes what a program shows. */
export interface Recursion {
  readonly mayLoop: boolean;
  readonly arities: readonly number[];
}

export interface Group {
  readonly members: readonly DefinitionId[];
  readonly recursion: Recursion | undefined;
}

export interface Declaration {
  readonly module: Program;
  readonly index: number;
  readonly core: Core;
  readonly scheme: Scheme;
}

export function declarationIn(program: Program, id: DefinitionId): Declaration {
  const home = homeOf(program, id);
  demand(home, `${id.name} is not declared`);
  const [module, { index }] = [program.module(id.module), home];
  const [syntax, claims] = [module.parsed.items[index]?.syntax, module.claims[index]];
  demand(
    claims?.value && !claims.hasError && syntax?.kind === 'value' && syntax.body,
    `${id.name} has an error`,
  );
  const { annotations, scheme } = claims.value;
  const core = lower(syntax.body, annotations, (space, name) => module.names.resolve(space, name, index)?.id);
  return { module, index, core, scheme };
}

/** A function with `div` counts its parameters up to that one. Any other counts all with which it starts. */
export function recursionOf(functions: readonly { term: Untyped; type: Type }[]): Recursion {
  const counted = functions.map(({ term, type }) => {
    let [arity, hasDiv, rest, arrow] = [0, false, term, quantifiersOf(type).body];
    for (; !hasDiv && rest.kind === 'lambda' && arrow.kind === 'function'; arity++)
      [hasDiv, rest, arrow] = [mayDiverge(arrow), rest.parts[0]?.term as Untyped, arrow.result.type];
    return { arity: Math.max(arity, 1), hasDiv };
  });
  return { mayLoop: counted.every(({ hasDiv }) => hasDiv), arities: counted.map(({ arity }) => arity) };
}

export class Outline {
  /** Each after those that it uses, and without `main`. */
  readonly groups: Group[] = [];
  /** One that relies on a hole counts as none, and the theorem then holds however the hole is filled. */
  readonly main: DefinitionId | undefined;
  /** Without a `main`, the declarations that have changed and their users; or all, if none has. */
  readonly exports: readonly DefinitionId[];
  private readonly names = new Names<DefinitionId>();
  private readonly reached = new Set<readonly number[]>();

  constructor(
    private readonly before: Program,
    after: Program,
  ) {
    const { items } = before.parsed;
    const isComplete = (index: number): boolean =>
      !!finish(Verdicts.of(before).judge(index)).global?.isComplete;
    const main = before.main !== undefined && isComplete(before.main) ? before.main : undefined;
    const changed = [...items.keys()].filter(
      (index) => items[index]?.text !== after.parsed.items[index]?.text,
    );
    demand(
      after.names === before.names && changed.every((index) => valuesAt(before, [index]).length > 0),
      'the two programs differ in more than the terms of their declarations',
    );
    const users = changed.length > 0 ? [...before.graph.withUsers(changed)] : [...items.keys()];
    const roots =
      main === undefined
        ? users.filter((index) => changed.includes(index) || isComplete(index)).sort((a, b) => a - b)
        : [...changed, main];
    for (const index of roots) this.add(before, index);
    this.main = main === undefined ? undefined : valuesAt(before, [main])[0];
    this.exports = main === undefined ? valuesAt(before, roots) : [];
  }

  nameOf(id: DefinitionId): string {
    const isQualified = id.module !== this.before.id && id.module !== PRELUDE;
    // The name of a file may hold anything.
    const qualifier = moduleNameOf(id.module.uri).replace(/[^\p{L}\p{N}]/gu, '_');
    return this.names.of(id, isQualified ? `${qualifier}.${id.name}` : id.name);
  }

  private add(module: Program, index: number): void {
    const { graph } = module;
    const group = graph.groupOf(index);
    const members = valuesAt(module, group);
    if (members.length === 0 || this.reached.has(group)) return;
    this.reached.add(group);
    for (const member of group) {
      for (const used of graph.usedBy(member)) this.add(module, used);
      for (const used of graph.importedBy(member)) this.add(this.before.module(used.module), used.index);
    }
    if (module === this.before && index === module.main) return;
    const isRecursive = group.length > 1 || graph.usedBy(index).includes(index);
    const functions = (isRecursive ? members : [])
      .map((id) => declarationIn(this.before, id))
      .map(({ core, scheme }) => ({ term: erase(core), type: scheme.type }));
    this.groups.push({ members, recursion: isRecursive ? recursionOf(functions) : undefined });
  }
}

/** An `#eval` or an `#assert` declares nothing, and no run performs it. */
const valuesAt = ({ parsed, names }: Program, indices: readonly number[]): DefinitionId[] =>
  indices.flatMap((index) => {
    const syntax = parsed.items[index]?.syntax;
    return syntax?.kind === 'value' && !isDirective(syntax.name.text)
      ? [names.identify('value', syntax.name.text, index)]
      : [];
  });
