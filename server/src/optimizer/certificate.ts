// The certificate of a sequence of steps: its format, how it is written, and how it is replayed.
import { problemsOf } from '../analysis/problems';
import { Program } from '../project/program';
import { moduleNameOf } from '../syntax/paths';
import { SourceText } from '../text/source';
import type { Evidence } from '../trusted/kernel/kernel';
import { isLawName, theoremOf } from '../trusted/kernel/laws';
import { Verdicts } from '../trusted/kernel/verdicts';
import { demand, Refused } from '../trusted/refusal';
import { DIALECTS } from '../trusted/syntax/dialect';
import { isError } from '../trusted/text/diagnostic';
import { shiftEdit } from '../trusted/text/edit';
import { shift, type Span } from '../trusted/text/span';
import { allowedBy } from '../trusted/types/effect';
import { readGrade, showGrade, within as isWithin } from '../trusted/types/grade';
import { isBuiltInName, keyOf, nameOfLabel, type Label } from '../trusted/types/label';
import { rowOf } from '../trusted/types/row';
import { finish } from '../trusted/work';
import {
  modulesOf,
  otherVersionsIn,
  projectOf,
  readModules,
  type CertifiedModules,
} from './certified-modules';
import { take, type Confirmed } from './confirm';
import { canonical, fieldsOf } from './json';

export const CERTIFICATE_VERSION = 2;

/** Every offset counts UTF-16 code units in the whole text, as the steps before have left it. */
export interface CertifiedStep {
  readonly law: string;
  readonly theorem: string;
  readonly declaration: string;
  readonly site: Span;
  readonly anchor?: Span;
  readonly edits: readonly (Span & { readonly text: string })[];
  readonly evidence: readonly (Span & {
    readonly condition: Evidence['condition'];
    readonly row: readonly string[];
    readonly grade: string;
  })[];
}

export interface Certificate extends CertifiedModules {
  readonly version: typeof CERTIFICATE_VERSION;
  readonly language: keyof typeof DIALECTS;
  readonly before: string;
  readonly after: string;
  readonly steps: readonly CertifiedStep[];
}

export function record(
  before: Program,
  { law, index, site, anchor, edits, evidence }: Confirmed,
): CertifiedStep {
  const start = before.startOf(index);
  return {
    law,
    theorem: theoremOf(law),
    declaration: before.units[index]?.entries[0]?.name ?? '',
    site: shift(site, start),
    ...(anchor && { anchor: shift(anchor, start) }),
    edits: edits.map(({ span, text }) => ({ ...shift(span, start), text })),
    evidence: evidence.map((piece) => recordEvidence(piece, start)),
  };
}

export const certificateOf = (
  before: Program,
  after: Program,
  steps: readonly CertifiedStep[],
): Certificate => ({
  version: CERTIFICATE_VERSION,
  language: before.dialect.name,
  before: before.source.text,
  after: after.source.text,
  steps,
  ...modulesOf(before),
});

const recordEvidence = (
  { span, condition, labels, grade }: Evidence,
  offset: number,
): CertifiedStep['evidence'][number] => ({
  ...shift(span, offset),
  condition,
  row: labels.map(nameOfLabel),
  grade: showGrade(grade),
});

/**
 * A law's condition holds only if callers keep to the types, so the kernel also types the program that runs.
 * Throws `Refused`.
 */
export function acceptWhole(program: Program): void {
  demand(!problemsOf(program).some(isError), 'the program has errors');
  const { main } = program;
  if (main !== undefined) finish(Verdicts.of(program).demand(main));
}

export interface Opened {
  readonly before: Program;
  readonly after: string;
  readonly steps: readonly unknown[];
  /** The modules of the library that it holds in other versions than this release's. */
  readonly otherVersions: readonly string[];
}

/** Reads a certificate of any shape, and checks none of its steps. Version 1 holds no modules. Throws `Refused`. */
export function openCertificate(certificate: unknown): Opened {
  const fields = fieldsOf(certificate, 'the certificate');
  const { version, language, before, after, steps } = fields;
  demand(
    version === 1 || version === CERTIFICATE_VERSION,
    `its version is ${JSON.stringify(version) ?? 'missing'}, and this release reads versions 1 and ${CERTIFICATE_VERSION}`,
  );
  demand(language === 'alef' || language === 'gimel', '`language` is neither "alef" nor "gimel"');
  demand(typeof before === 'string' && typeof after === 'string', '`before` and `after` are not both texts');
  demand(Array.isArray(steps), '`steps` is not a list');
  const [dialect, held] = [DIALECTS[language], version === 1 ? undefined : readModules(fields)];
  const program = Program.of(SourceText.of(before), dialect, held && projectOf(held, dialect));
  demand(
    held || program.importPaths.length === 0,
    'it is of version 1, which holds no modules, and has imports',
  );
  for (const module of program.imported.values())
    demand(
      !problemsOf(module).some(isError),
      `the module ${JSON.stringify(moduleNameOf(module.id.uri))} has errors`,
    );
  return { before: program, after, steps, otherVersions: held ? otherVersionsIn(held, dialect) : [] };
}

/** Replays a certificate, of any shape, and gives the number of its steps. Throws `Refused`. */
export const verify = (certificate: unknown): number => verifyOpened(openCertificate(certificate));

export const verifyOpened = (opened: Opened): number => confirmedSteps(opened).length;

/** Takes each step through the kernel again. Throws `Refused`. */
export function confirmedSteps({ before, after, steps }: Opened): Confirmed[] {
  let program = before;
  within('`before`', () => acceptWhole(program));
  const confirmed = steps.map((claimed: unknown, number) => {
    const step = within(`step ${number + 1}`, () => replay(program, claimed));
    program = step.result;
    return step;
  });
  demand(program.source.text === after, 'the steps do not lead to `after`');
  within('`after`', () => acceptWhole(program));
  return confirmed;
}

function replay(program: Program, claimed: unknown): Confirmed {
  const fields = fieldsOf(claimed, 'the step');
  const { law, edits } = fields;
  demand(typeof law === 'string' && isLawName(law), `there is no law ${JSON.stringify(law)}`);
  demand(Array.isArray(edits), '`edits` is not a list');
  const index = program.indexAt(spanOf(fields.site, '`site`').start);
  const [start, end] = [program.startOf(index), program.startOf(index + 1)];
  let reached = start;
  const changes = edits.map((edit: unknown) => {
    const [span, { text }] = [spanOf(edit, 'an edit'), fieldsOf(edit, 'an edit')];
    demand(typeof text === 'string', 'an edit has no text');
    demand(reached <= span.start && span.end <= end, 'the edits are not in order and within one declaration');
    reached = span.end;
    return shiftEdit({ span, text }, -start);
  });
  demand(index >= 0, 'the program is empty');
  const anchor =
    law === 'duplicate-computation' || fields.anchor !== undefined
      ? { anchor: shift(spanOf(fields.anchor, '`anchor`'), -start) }
      : {};
  const mayBeWider = hasRowVariables(program);
  const step = take(
    program,
    index,
    { law, site: shift(spanOf(fields.site, '`site`'), -start), ...anchor },
    changes,
    mayBeWider ? 'no worse but for effects' : 'no worse',
  );
  const found: Record<string, unknown> = { ...record(program, step) };
  if (mayBeWider && isWiderEvidence(fields.evidence, step.evidence, start, program))
    found.evidence = fields.evidence;
  for (const key of new Set([...Object.keys(found), ...Object.keys(fields)])) {
    demand(
      canonical(found[key]) === canonical(fields[key]),
      `${JSON.stringify(key)} is not what the kernel finds`,
    );
  }
  return step;
}

/**
 * A row variable can have several solutions, and the release that wrote a certificate may have chosen a larger
 * one. Its evidence then says less than ours, and the annotations in its edits allow more.
 */
const hasRowVariables = ({ dialect, units }: Program): boolean =>
  dialect.subtyping &&
  units.some(({ checked }) => checked.facts.occurrences.some(({ referent }) => referent.kind === 'row'));

/** Whether each claim is what the kernel finds, or says less, is a possible row and grade, and still suffices. */
function isWiderEvidence(
  claims: unknown,
  found: readonly Evidence[],
  offset: number,
  program: Program,
): boolean {
  const agrees = (evidence: Evidence, index: number): boolean => {
    const claim = fieldsOf((claims as unknown[])[index], 'a piece of evidence');
    const exact = recordEvidence(evidence, offset);
    if (canonical(claim) === canonical(exact)) return true;
    const [names, grade] = [claim.row, typeof claim.grade === 'string' ? readGrade(claim.grade) : undefined];
    if (!Array.isArray(names) || !names.every((name) => typeof name === 'string')) return false;
    const labels = names.flatMap(
      (name) =>
        evidence.labels.find((label) => nameOfLabel(label) === name) ?? labelNamed(program, name) ?? [],
    );
    return (
      canonical({ ...claim, row: exact.row, grade: exact.grade }) === canonical(exact) &&
      new Set(labels.map(keyOf)).size === names.length &&
      evidence.labels.every((label) => labels.includes(label)) &&
      grade !== undefined &&
      isWithin(evidence.grade, grade) &&
      isWithin(grade, allowedBy(rowOf(labels), program.effectRules)) &&
      evidence.holdsOf({ labels, open: false, grade })
    );
  };
  return Array.isArray(claims) && claims.length === found.length && found.every(agrees);
}

function labelNamed(program: Program, name: string): Label | undefined {
  if (isBuiltInName(name)) return name;
  const entry = program.environmentOf(program.units.length - 1).lookup('effect', name);
  const own = program.units
    .at(-1)
    ?.entries.find((declared) => declared.namespace === 'effect' && declared.name === name);
  const found = entry === 'own' ? own : entry;
  return typeof found === 'object' && found.namespace === 'effect'
    ? { effect: found.effect, arguments: [] }
    : undefined;
}

function within<Result>(place: string, check: () => Result): Result {
  try {
    return check();
  } catch (thrown) {
    throw thrown instanceof Refused ? new Refused(`in ${place}, ${thrown.message}`) : thrown;
  }
}

function spanOf(value: unknown, what: string): Span {
  const { start, end } = fieldsOf(value, what);
  const isOffset = (offset: unknown): offset is number =>
    Number.isSafeInteger(offset) && (offset as number) >= 0;
  demand(isOffset(start) && isOffset(end) && start <= end, `${what} has no proper \`start\` and \`end\``);
  return { start, end };
}
