// Variables and holes.
import { listOf, quote } from '../../text/wording';
import { isWildcard, type TermOf } from '../../trusted/syntax/tree';
import { justVariable } from '../../trusted/types/row';
import { instantiate } from '../../trusted/types/substitute';
import { HOLE, type Scheme } from '../../trusted/types/type';
import type { Context } from '../context';
import { failed, UNSURE, value } from '../effects';
import type { Expected, Typed } from '../facts';
import { mayFit } from '../may-fit';

/** Var: a scheme is used with a fresh variable for each of its own. */
export function variable(context: Context, term: TermOf<'variable'>): Typed {
  const scheme = schemeOf(context, term);
  if (!scheme || context.isError(scheme.type)) return failed();
  if (scheme.variables.length === 0) return value(scheme.type);
  const rows = scheme.variables.map(({ name, lacks }) => justVariable(context.solver.fresh(name, lacks)));
  context.facts.instances.set(term, rows);
  return value(instantiate(scheme, rows));
}

function schemeOf(context: Context, { name }: TermOf<'variable'>): Scheme | undefined {
  const local = context.local('value', name);
  if (local) {
    context.mention(name, local);
    local.uses.push(name);
    return local.scheme;
  }
  const { self } = context;
  const found = context.environment.lookup('value', name.text);
  if (self && found === 'own' && name.text !== self.name) self.mentions.push(name);
  else if (self && found === 'own') {
    context.mention(name, { kind: 'global', namespace: 'value', isOwn: true, entry: undefined });
    self.mentions.push(name);
    return self.scheme;
  }
  if (
    self?.name === name.text &&
    !isWildcard(name) &&
    typeof found !== 'object' &&
    !context.dialect.recursion
  ) {
    context.error(
      'unknown-name',
      name,
      `${context.quote(name)} cannot mention itself: Alef has no recursion.`,
    );
    return undefined;
  }
  if (found === 'own' && name.text === 'main')
    context.mention(name, { kind: 'global', namespace: 'value', isOwn: true, entry: undefined });
  else {
    const entry = context.global('value', name);
    if (!entry?.computation) return entry?.scheme;
  }
  context.error(
    'unknown-name',
    name,
    '`main` is the program’s computation, not a value, so nothing may mention it.',
  );
  return undefined;
}

const NAMES_SHOWN = 8;

/** Hole: it has whatever type is expected, or else acts like `empty`, and says what would fit. */
export function hole(context: Context, term: TermOf<'hole'>, expected?: Expected): Typed {
  if (expected && context.unknowns.areAny) return { type: expected.type, effect: UNSURE };
  const printer = context.printer();
  const type = expected?.type ?? HOLE;
  const isFree = type === HOLE || type.kind === 'unknown';
  const shown = quote(`?${term.name}`);
  const lines = [
    isFree
      ? `The hole ${shown} may have any type.`
      : `The hole ${shown} needs the type ${quote(printer.type(type))}.`,
  ];
  if (context.allowedRow)
    lines.push(`Its row may be ${quote(printer.row(context.widest(context.allowedRow)))}.`);
  const fitting = isFree ? [] : namesThatFit(context, expected as Expected);
  if (fitting.length > 0) lines.push(`Names that fit: ${listOf(fitting.map(quote))}.`);
  context.facts.suggestions.push({ span: term, names: fitting });
  context.warn('hole', term, lines.join('\n'));
  return { type, effect: UNSURE };
}

function namesThatFit(context: Context, { type }: Expected): string[] {
  const seen = new Set(['_', '', 'main']);
  const fitting: string[] = [];
  const consider = (name: string, schemeOfName: () => Scheme | undefined): void => {
    if (fitting.length === NAMES_SHOWN || seen.has(name)) return;
    seen.add(name);
    const scheme = schemeOfName();
    if (scheme && mayFit(scheme, type, context.dialect)) fitting.push(name);
  };
  for (let scope = context.scope; scope && fitting.length < NAMES_SHOWN; scope = scope.outer) {
    const { local } = scope;
    if (local.kind === 'value') consider(local.name.text, () => local.scheme);
  }
  for (const name of context.environment.nearbyNames('value')) {
    consider(name, () => {
      const entry = context.environment.lookup('value', name);
      return typeof entry === 'object' ? entry.scheme : undefined;
    });
  }
  return fitting;
}
