// Takes a local name apart, with an arm for each form of its value. It is offered where the name is bound.
//
//     size (xs : List nat) = ?size     ⟶     size (xs : List nat) = case xs of | [] -> ?size | x :: xs2 -> ?size
import { alternativesOf, constructorsIn, spellPattern } from '../../analysis/alternatives';
import { namingIn } from '../../analysis/printing';
import { occurrenceAt } from '../../analysis/view';
import type { LocalValue } from '../../check/facts';
import { bare } from '../../syntax/walk';
import { quote } from '../../text/wording';
import { anatomyOf, subpatternsOf } from '../../trusted/syntax/forms';
import type { Arm, Term } from '../../trusted/syntax/tree';
import type { TextEdit } from '../../trusted/text/edit';
import { encloses, textAt } from '../../trusted/text/span';
import { expose } from '../../trusted/types/type';
import { listingDefinitions } from '../repairs/import-edits';
import { inFile, type Repair, type Site } from '../repairs/repair';
import { freshNames, isClosedPlace, pathAt, type Path } from './site';
import { offer } from './trial';

export const splitCase: Repair = (site) => {
  const { view, range } = site;
  const occurrence = occurrenceAt(view, view.start + range.start);
  const local = occurrence?.referent;
  if (
    !occurrence?.isDefinition ||
    local?.kind !== 'value' ||
    !encloses(local.name, range) ||
    local.name.text === '_'
  )
    return [];
  const path = pathAt({ ...site, range: local.name });
  const binder = path.at(-1);
  const body = binder && anatomyOf(binder).parts.find(({ binds }) => binds.includes(local.name))?.term;
  const patterns = patternsFor(site, local);
  // The body is written once for each arm, which only suits a short one.
  if (!body || patterns.length === 0 || /[\r\n]/.test(textAt(view.text, body))) return [];
  const imports = listingDefinitions(site.program, alternativesOf(local.scheme.type).flatMap(constructorsIn));
  if (!imports) return [];
  const arm =
    binder.kind === 'case' && local.uses.length === 0 && binder.arms.find((one) => one.body === body);
  const edit = arm ? inPlace(site, arm, local, patterns) : inBody(site, [...path, body], local, patterns);
  return offer(site, {
    title: `Split ${quote(local.name.written)} into cases`,
    kind: 'refactor.rewrite',
    spellings: [[...imports, ...inFile(view, [edit])]],
  });
};

function patternsFor({ view, program }: Site, { scheme }: LocalValue): string[] {
  const type = expose(scheme.type);
  if (type.kind === 'nat') return ['0', `succ ${freshNames(view)('m')}`];
  return alternativesOf(type).map((alternative) =>
    spellPattern(alternative, type, namingIn(program), freshNames(view)),
  );
}

/** A body with arms of its own would take the next arm too. */
function asArmBody({ view }: Site, body: Term): string {
  const text = textAt(view.text, body);
  return bare(body) === body && /\b(case|handle|match)\b/.test(text) ? `(${text})` : text;
}

/** A name in the pattern of an arm, which the arm does not use, gives way to the patterns. */
function inPlace(site: Site, arm: Arm, { name }: LocalValue, patterns: readonly string[]): TextEdit {
  const { text } = site.view;
  const parent = subpatternsOf(arm.pattern).findLast((part) => part.kind !== 'name' && encloses(part, name));
  const isAlone = !parent || !['construct', 'succ', 'cons'].includes(parent.kind);
  const arms = patterns.map((pattern) => {
    const part = isAlone || !pattern.includes(' ') ? pattern : `(${pattern})`;
    return (
      text.slice(arm.start, name.start) +
      part +
      text.slice(name.end, arm.body.start) +
      asArmBody(site, arm.body)
    );
  });
  return { span: arm, text: arms.join(' | ') };
}

function inBody(site: Site, path: Path, { name }: LocalValue, patterns: readonly string[]): TextEdit {
  const body = path.at(-1) as Term;
  const text = `case ${name.written} of${patterns.map((pattern) => ` | ${pattern} -> ${asArmBody(site, body)}`).join('')}`;
  return { span: body, text: isClosedPlace(path) ? text : `(${text})` };
}
