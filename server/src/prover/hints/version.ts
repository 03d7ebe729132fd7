// One version of the program, and the checker's steps that start from it.
import type { Program } from '../../project/program';
import { erase, type Untyped } from '../../trusted/core/erase';
import type { Core } from '../../trusted/core/term';
import type { DefinitionId } from '../../trusted/names/definition';
import { demand } from '../../trusted/refusal';
import { quoted } from '../translation/coq-syntax';
import { declarationIn, type Declaration, type Group } from '../translation/outline';
import { at, OutsideModel } from '../translation/outside-model';
import { variablesOfScheme, type Theorem } from '../translation/theorem';
import { Annotator } from './annotator';
import { code, lets, recordOf, returning, Site, type Binding, type Code } from './code';
import { Instances, type Given } from './instances';
import type { SharedDefinitions } from './shared';

/** What a law is given, to write one step. */
export interface Writing {
  readonly annotator: Annotator;
  /** The types that the term is applied to. */
  readonly given: Given;
  /** The `Site`, with what happens there. */
  site(...rewriting: (Code | string)[]): Code;
  /** The value that a name stands for, at the types of this use of it. */
  known(name: Core): Core;
}

export class Version {
  private readonly declarations = new Map<DefinitionId, Declaration>();

  constructor(
    private readonly program: Program,
    private readonly theorem: Theorem,
    private readonly shared: SharedDefinitions,
  ) {}

  termOf(index: number): Untyped {
    const syntax = this.program.parsed.items[index]?.syntax;
    demand(syntax?.kind === 'value', 'the site is not in the declaration of a value');
    return erase(this.declaration(this.program.names.identify('value', syntax.name.text, index)).core);
  }

  annotator(): Annotator {
    return new Annotator(this.theorem, new Instances(this.theorem.table, this.shared));
  }

  /** The name of a step whose program is this one, with what `write` gives in place of `term`. */
  step(
    term: Core,
    write: (writing: Writing) => Code,
    direction: 'Forwards' | 'Backwards' = 'Forwards',
  ): string {
    const [annotator, site] = [this.annotator(), new Site()];
    let rewriting: Code | undefined;
    annotator.replacements.set(term, (given) =>
      write({
        annotator,
        given,
        site(...pieces) {
          rewriting = code(...pieces);
          return site;
        },
        known: (name) => this.known(annotator, name, []),
      }),
    );
    const around = this.whole(annotator).print({ depth: 0 });
    if (!rewriting || !site.scope)
      throw new OutsideModel('an edit among the parameters of a recursive function');
    return this.shared.nameFor('step', `Step ${direction} ${around} ${rewriting.print(site.scope)}`);
  }

  private declaration(id: DefinitionId): Declaration {
    const declaration = this.declarations.get(id) ?? declarationIn(this.program, id);
    this.declarations.set(id, declaration);
    return declaration;
  }

  private known(annotator: Annotator, wrapped: Core, types: Given): Core {
    const [core, given] = annotator.types.unwrapped(wrapped, types);
    if (core.kind !== 'local' && core.kind !== 'global') return core;
    const { scheme, core: definition } =
      core.kind === 'global'
        ? this.declaration(core.id)
        : { scheme: core.variable.scheme, core: annotator.definitions.get(core.variable) };
    demand(definition, 'the definition of a name is not known');
    annotator.types.instantiate(scheme, core.rows);
    return this.known(annotator, definition, given);
  }

  private whole(annotator: Annotator): Code {
    const { outline } = this.theorem;
    const { groups, main, exports } = outline;
    const bindings = groups.flatMap((group, place) => {
      annotator.types.startDeclaration(place);
      return this.group(annotator, group).map((binding) => ({
        ...binding,
        bound: this.sharing(binding.bound),
        isKnown: true,
      }));
    });
    annotator.types.startDeclaration(groups.length);
    if (!main)
      return lets(
        bindings,
        returning(recordOf(exports.map((id) => [outline.nameOf(id), annotator.types.name(id)]))),
      );
    const item = this.declaration(main);
    return lets(bindings, this.sharing(at({ item }, () => annotator.term(item.core))));
  }

  /** As in the theorem's programs. */
  private group(annotator: Annotator, { members: ids, recursion }: Group): Binding[] {
    const { types } = annotator;
    const members = ids.map((slot) => {
      const item = this.declaration(slot);
      const names = variablesOfScheme(item.scheme).map((_, place) => this.theorem.variableOf(slot, place));
      return { ...item, slot, names, item };
    });
    const binding = (slot: object, bound: Code): Binding => ({
      slot,
      bound,
      generalized: types.namesOf(slot),
    });
    if (!recursion)
      return members.map(({ slot, core, scheme, names, item }) =>
        at({ item }, () => binding(slot, annotator.term(core, types.generalize(slot, scheme, names)))),
      );
    const defined = (result: () => Code): Code =>
      annotator.recursions.group(members, recursion, () => returning(result()));
    if (ids.length === 1)
      return ids.map((id) =>
        binding(
          id,
          defined(() => types.name(id)),
        ),
      );
    const record = defined(() => recordOf(ids.map((id, place) => [`${place + 1}`, types.name(id)])));
    types.gather(members, ids);
    return [
      binding(members, record),
      ...ids.map((id, place) => binding(id, code('Projection', types.name(members), quoted(`${place + 1}`)))),
    ];
  }

  private sharing(term: Code): Code {
    return { hasSite: term.hasSite, print: (scope) => this.shared.nameFor('term', term.print(scope)) };
  }
}
