// What the text says of each node of a loaded program: the names in scope, and whose code it is.
import { moduleNameOf } from '../syntax/paths';
import type { Code } from '../trusted/machine/code';
import type { Cell, List, Value } from '../trusted/machine/value';
import type { LinkedProgram } from '../trusted/modules/link';
import { PRELUDE } from '../trusted/names/definition';

export interface Site {
  /** Innermost first, as the environment has their values. */
  readonly scope: List<string>;
  /** The function or the clause that it stands in. */
  readonly owner: string;
  /** How many of the names are bound inside that, after its parameter. In a declaration's own code, there is no number. */
  readonly ownNames: number | undefined;
  /** It starts a line or a body, so a debugger stops before it. */
  readonly isStatement: boolean;
  /** It is what a call of its owner runs first. */
  readonly isBody: boolean;
}

export class Sites {
  private readonly sites = new Map<Code, Site>();
  /** Of the functions and handlers that have one. */
  private readonly names = new Map<Code, string>();
  /** Of the globals, by their cells and by their definitions. */
  private readonly writtenNames = new Map<Code | Cell, string>();

  constructor(program: Code, { declarations, entry }: LinkedProgram) {
    let rest = program;
    const ownNames = new Set(
      declarations.flatMap(({ id }) => (id.module === entry.id.module ? id.name : [])),
    );
    for (const { id } of declarations) {
      const [definition, next] = rest.parts as [Code, Code];
      const isBare = id.module === entry.id.module || (id.module === PRELUDE && !ownNames.has(id.name));
      const name = isBare ? id.name : `${moduleNameOf(id.module.uri)}.${id.name}`;
      this.names.set(definition, id.name);
      this.writtenNames.set(rest.cell as Cell, name).set(definition, name);
      this.visit(definition, id.name, definition.height === Infinity);
      rest = next;
    }
    this.visit(rest, entry.id.name, true);
  }

  get all(): ReadonlyMap<Code, Site> {
    return this.sites;
  }

  /** The machine's own code has none, but for the loop that stands for a `prec`. */
  of(code: Code): Site | undefined {
    return this.sites.get(code.instruction === 'loop' ? (code.parts[0] as Code) : code);
  }

  nameOf(code: Code): string | undefined {
    return this.names.get(code);
  }

  /** Only a global has one. That of another module is qualified, since the file may have its namesake. */
  writtenNameOf(global: Code | Cell | undefined): string | undefined {
    return global && this.writtenNames.get(global);
  }

  /** The same object for all that one call of a function, or one run of a clause, does itself. */
  activationOf(code: Code, environment: List<Value>): object | undefined {
    const site = this.of(code);
    if (site?.ownNames === undefined) return site && code.place?.origin;
    let binding = environment;
    for (let count = site.ownNames; count > 0; count--) binding = binding?.rest;
    return binding;
  }

  private visit(root: Code, owner: string, isEntered: boolean): void {
    const pending: [Code, Site][] = [
      [root, { scope: undefined, owner, ownNames: undefined, isStatement: isEntered, isBody: isEntered }],
    ];
    for (let next; (next = pending.pop());) {
      const [code, site] = next;
      const isPassedThrough = ['lambda', 'handler', 'destructure'].includes(code.instruction);
      this.sites.set(code, {
        ...site,
        isStatement: site.isStatement && !isPassedThrough,
        isBody: site.isBody && !isPassedThrough,
      });
      const [name] = code.instruction === 'let' || code.instruction === 'letRec' ? (code.names[1] ?? []) : [];
      if (name !== undefined && name !== '_') this.names.set(code.parts[0] as Code, name);
      code.parts.forEach((part, index) => pending.push([part, this.siteOfPart(code, site, index)]));
    }
  }

  private siteOfPart(code: Code, site: Site, index: number): Site {
    const [part, bound] = [code.parts[index] as Code, code.names[index] ?? []];
    const scope = bound.reduce<List<string>>((rest, first) => ({ first, rest }), site.scope);
    if (code.instruction === 'lambda' || code.instruction === 'handler')
      return {
        scope,
        owner: this.ownerOfBody(code, site, index),
        ownNames: 0,
        isStatement: true,
        isBody: true,
      };
    // The machine takes the value of an atom with no step of its own.
    const isEntered = index >= code.operands || part.height === Infinity;
    const startsAnew =
      code.instruction === 'destructure'
        ? site.isStatement
        : (code.instruction === 'prec' && index === 2) || isOnLaterLine(part, code);
    return {
      ...site,
      scope,
      ownNames: site.ownNames === undefined ? undefined : site.ownNames + bound.length,
      isStatement: isEntered && startsAnew,
      isBody: site.isBody && code.instruction === 'destructure' && index > 0,
    };
  }

  private ownerOfBody(code: Code, { owner, ownNames, isBody }: Site, index: number): string {
    const name = this.names.get(code);
    if (code.instruction === 'handler')
      return `${code.definitions[index - 1]?.name ?? 'val'} clause of ${name ?? owner}`;
    // The further parameters of a function are functions in its body.
    const isFurther = ownNames !== undefined && isBody && !/^(fun\b|λ)/.test(textFrom(code));
    return name ?? (isFurther ? owner : `fun in ${owner.replace(/^fun in /, '')}`);
  }
}

const textFrom = ({ place }: Code): string =>
  place?.origin.text.slice(place.span.start, place.span.start + 4) ?? '';

function isOnLaterLine({ place }: Code, parent: Code): boolean {
  if (!place || !parent.place || place.span.start === place.span.end) return false;
  for (let at = place.span.start; at > parent.place.span.start; at--)
    if ('\r\n'.includes(place.origin.text.charAt(at - 1))) return true;
  return false;
}
