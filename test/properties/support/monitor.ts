// Holds every term, each time that it runs, to the type, own row and grade that the checker gave it.
import assert from 'node:assert/strict';
import type { Program } from '../../../server/src/project/program';
import { gradeAtBest } from '../../../server/src/check/effects';
import type { Term } from '../../../server/src/trusted/syntax/tree';
import { effectiveGrade, type Effect } from '../../../server/src/trusted/types/effect';
import { contentOf } from '../../../server/src/trusted/types/data';
import { isBuiltIn, type Label } from '../../../server/src/trusted/types/label';
import { resolve } from '../../../server/src/trusted/types/row';
import { expose, type Type } from '../../../server/src/trusted/types/type';
import { below, type Monitor, type Tree } from './reference';
import { constructorOf, show, type Value } from './values';

function hasType(value: Value, claimed: Type): boolean {
  const [type, compound] = [expose(claimed), value as any];
  switch (type.kind) {
    case 'top':
      return true;
    case 'nat':
      return (typeof value === 'bigint' && value >= 0n) || typeof value === 'boolean';
    case 'int':
      return typeof value === 'bigint';
    case 'string':
      return typeof value === 'string';
    case 'data': {
      const id = compound?.kind === 'data' && constructorOf(type, compound.name);
      const content = id && contentOf(type, id);
      return !!id && (!content || hasType(compound.payload, content));
    }
    case 'bool':
      return typeof value === 'boolean';
    case 'unit':
      return value === null;
    case 'forall':
      return hasType(value, type.body);
    case 'record':
    case 'tuple':
      return (
        (compound?.kind === type.kind || compound?.isDelayed) &&
        [...type.fields].every(([label, field]) => hasType(compound.field(label), field))
      );
    case 'variant':
      return type.fields.has(compound?.label) && hasType(compound.payload, type.fields.get(compound.label)!);
    default:
      return compound?.kind === ({ function: 'fun', exists: 'package' }[type.kind] ?? type.kind);
  }
}

const allows = (label: Label, done: string) =>
  isBuiltIn(label) ? label === done : [...label.effect.members.keys()].some(({ name }) => name === done);

/** `name` says what is being watched, if it breaks its word. */
export function watch(
  root: Tree,
  claim: Effect & { type: Type },
  program: Program,
  name: () => string,
): Tree {
  const row = resolve(claim.row);
  const { lo, hi } = effectiveGrade(claim, program.effectRules);
  let [results, branches] = [0, 1];
  // A grade speaks only of runs in which nothing is resumed twice.
  let isLinear = true;
  const once = (go: (answer?: any) => Tree) => {
    let isUsed = false;
    return (answer?: Value) => {
      isLinear &&= !isUsed;
      isUsed = true;
      return go(answer);
    };
  };

  function visit(tree: Tree): Tree {
    const next = below(tree, visit);
    if (next.kind === 'effect') {
      if (!row.tail && !row.labels.some((label) => allows(label, next.label)))
        assert.fail(`${name()} does ${next.label}, which its row lacks`);
      return { ...next, resume: once(next.resume) };
    }
    if (next.kind === 'choose') {
      branches++;
      return { ...next, left: once(next.left), right: once(next.right) };
    }
    if (next.kind === 'return') {
      if (!hasType(next.value, claim.type))
        assert.fail(`${name()} gives ${show(next.value)}, which is not of its type`);
      results++;
    }
    branches--;
    if (isLinear && (results > hi || (branches === 0 && results < lo)))
      assert.fail(`${name()} has ${results} results, but its grade is ${lo}..${hi}`);
    return next;
  }
  return visit(root);
}

export function monitorOf(program: Program): Monitor {
  const claims = new Map<Term, [Effect & { type: Type }, () => string]>();
  for (const { checked, item } of program.units) {
    for (const [term, { type, effect }] of checked.facts.terms)
      claims.set(term, [
        { row: effect.row, grade: gradeAtBest(effect), type },
        () => `\`${item.text.slice(term.start, term.end)}\``,
      ]);
  }
  return (term, tree) => {
    const [claim, name] = claims.get(term)!;
    return watch(tree, claim, program, name);
  };
}
