import { quote } from '../../text/wording';
import type { Work } from '../../trusted/work';
import { shouldPause } from '../pace';
import { asBare, contextTypes, metasIn, type Metavariable } from './model';
import type { Obligations } from './obligations';
import type { ResolvedRule } from './rule';

/** Restriction 11: the variables of an argument have types that rest on earlier arguments only. */
export function* checkArgumentOrder(
  rule: ResolvedRule,
  { obligations, args, definitions }: Obligations,
): Work<void> {
  const argumentMetas = args.map(({ body }) => asBare(body)?.meta);
  // For each metavariable, the last argument that it rests on. An inferred one rests on its premise's context.
  const reach = new Map<Metavariable, number>();
  for (const [position, meta] of argumentMetas.entries()) if (meta) reach.set(meta, position);
  const sources = obligations.flatMap((obligation) => {
    const meta = asBare(obligation.type)?.meta;
    return meta && !reach.has(meta) ? [{ meta, uses: metasIn(...contextTypes(obligation)) }] : [];
  });
  for (let changed = true; changed;) {
    changed = false;
    for (const { meta, uses } of sources) {
      if (shouldPause(1 + uses.length)) yield;
      const last = uses.reduce((latest, use) => Math.max(latest, reach.get(use.meta) ?? Infinity), -1);
      if (last >= (reach.get(meta) ?? Infinity)) continue;
      reach.set(meta, last);
      changed = true;
    }
  }

  for (const [defined, premises] of definitions) {
    if (shouldPause(args.length)) yield;
    const position = argumentMetas.indexOf(defined);
    for (const { meta, span } of metasIn(...premises.flatMap(contextTypes))) {
      if (shouldPause(args.length)) yield;
      const culprit = argumentMetas[reach.get(meta) ?? -1];
      if (!culprit || argumentMetas.indexOf(culprit) < position) continue;
      const through = culprit === meta ? '' : ` through ${quote(meta.name)}`;
      const which =
        culprit === defined
          ? `${quote(defined.name)} itself${through}`
          : `${quote(culprit.name)}${through}, a later argument`;
      rule.scope.item.findings.error(
        'dependency-order',
        span,
        `The context of ${quote(defined.name)} depends on ${which}.\n` +
          'The types of the variables of an argument may use only the arguments to its left in the conclusion.',
      );
    }
  }
}
