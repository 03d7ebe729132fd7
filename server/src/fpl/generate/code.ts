// Names from a specification enter the module only through these, so they stay data.
import type { Binder, Pattern, Slot, Template } from '../plan';

export const literal = (text: string): string =>
  JSON.stringify(text).replace(
    /[\u2028\u2029]/g,
    (separator) => `\\u${separator.charCodeAt(0).toString(16)}`,
  );

/** The text starts with a word of ours, so it cannot be read as a directive to the compiler. */
export const comment = (label: string, text: string): string =>
  `// ${label} ${text.replace(/[\s\p{Cc}]+/gu, ' ')}`;

export const indent = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);

/** Gives each key an identifier of its own. The prefix keeps it apart from keywords and from the runtime. */
export class Identifiers<Key> {
  private readonly given = new Map<Key, string>();
  private readonly taken = new Set<string>();

  of(key: Key, prefix: string, name: string): string {
    let identifier = this.given.get(key);
    if (identifier) return identifier;
    const stem = prefix + name.replace(/\W/g, '_');
    identifier = stem;
    for (let count = 2; this.taken.has(identifier); count++) identifier = `${stem}_${count}`;
    this.given.set(key, identifier);
    this.taken.add(identifier);
    return identifier;
  }
}

interface MatchStyle {
  readonly failure?: string;
  /** The function that compares the parts that must be the same. */
  readonly equality?: 'equal' | 'convertible';
  /** The binders around the pattern. */
  readonly depth?: number;
}

interface MatchCode {
  readonly statements: readonly string[];
  readonly declared: readonly string[];
}

/** Writes the patterns and templates of one rule. The term that it is applied to is `term`. */
export class RuleWriter {
  /** The identifiers for the context of the premise at hand. */
  assumed: readonly string[] = [];
  private readonly identifiers = new Identifiers<Slot | string>();

  constructor(private readonly root?: Slot) {}

  slot(slot: Slot): string {
    return slot === this.root ? 'term' : this.identifiers.of(slot, '$', slot.name);
  }

  variable({ name }: Binder, position: number): string {
    return this.identifiers.of(name === '_' ? `_ ${position}` : name, '$', name);
  }

  /**
   * Statements that bind the slots of a pattern to the parts of `source`, and run `failure` if it does not match.
   * The shape comes first, as in the interpreter, since a comparison may not end.
   */
  match(
    root: Pattern,
    source: string,
    { failure = 'return undefined', equality = 'equal', depth = 0 }: MatchStyle = {},
  ): MatchCode {
    const shape: string[] = [];
    const conditions: string[] = [];
    const declared: string[] = [];
    const unless = (test: string): string => `if (${test}) ${failure};`;
    const visit = (part: Pattern, value: string, inner: number): void => {
      if (part.kind === 'same')
        return void conditions.push(unless(`!${equality}(${value}, ${this.term(part.template, inner)})`));
      if (part.kind === 'apply' && part.args.length === 0 && part.slot !== this.root)
        return void shape.push(unless(`${value}.tag !== ${literal(part.symbol.name)}`));
      const name = this.slot(part.slot);
      if (part.slot !== this.root) {
        declared.push(name);
        shape.push(`const ${name} = ${value};`);
        if (part.kind === 'apply') shape.push(unless(`${name}.tag !== ${literal(part.symbol.name)}`));
      }
      if (part.kind === 'bind')
        conditions.push(...part.without.map((index) => unless(`mentions(${name}, ${index})`)));
      else
        part.args.forEach((argument, at) =>
          visit(argument, `${name}.args[${at}]`, inner + (part.symbol.parameters[at]?.binders.length ?? 0)),
        );
    };
    visit(root, source, depth);
    return { statements: [...shape, ...conditions], declared };
  }

  term(template: Template, depth = 0): string {
    switch (template.kind) {
      case 'bound':
        return `bound(${template.index})`;
      case 'assumed':
        return this.assumed[template.position] ?? '';
      case 'meta': {
        const { slot, values } = template;
        const isInPlace = values.every(
          (value, at) => !value || (value.kind === 'bound' && value.index === depth - 1 - at),
        );
        if (isInPlace && values.length === depth) return this.slot(slot);
        const list = values.map((value) => (value ? this.term(value, depth) : 'undefined'));
        return `substitute(${this.slot(slot)}, [${list.join(', ')}]${depth > 0 ? `, ${depth}` : ''})`;
      }
      case 'apply': {
        const { symbol, args } = template;
        const bodies = args.map(({ binders, body }) => this.term(body, depth + binders.length));
        const names = args.map(
          ({ binders }) => `[${binders.map((binder) => this.nameOf(binder)).join(', ')}]`,
        );
        const parts = [literal(symbol.name), `[${bodies.join(', ')}]`, `[${names.join(', ')}]`];
        return `make(${parts.slice(0, args.some(({ binders }) => binders.length > 0) ? 3 : args.length > 0 ? 2 : 1).join(', ')})`;
      }
    }
  }

  nameOf({ name, namedAfter }: Binder): string {
    return namedAfter
      ? `boundName(${this.slot(namedAfter.node)}, ${namedAfter.argument}, ${namedAfter.position})`
      : literal(name);
  }
}
