// Writing Coq terms. Whatever comes from a program goes through `quoted`, so that it stays data.

const WIDTH = 90;

export const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

export const indented = (text: string): string => `  ${text.replaceAll('\n', '\n  ')}`;

export const fitsALine = (text: string): boolean => text.length <= WIDTH && !text.includes('\n');

function grouped(open: string, parts: readonly string[], separator: string, close: string): string {
  const line = `${open}${parts.join(`${separator} `)}${close}`;
  if (parts.length < 2 || fitsALine(line)) return line;
  const [first, ...rest] = parts;
  return `${open}${first}${separator}\n${indented(rest.join(`${separator}\n`))}${close}`;
}

/** The names among its first operands stay on its first line. */
export function form(head: string, ...operands: string[]): string {
  const compound = operands.findIndex((operand) => /^[([]/.test(operand));
  const rest = compound < 0 ? [] : operands.splice(compound);
  return grouped('(', [[head, ...operands].join(' '), ...rest], '', ')');
}

export const list = (items: readonly string[]): string => grouped('[', items, ';', ']');

export const tuple = (...items: string[]): string => grouped('(', items, ',', ')');

/** A term where it needs no parentheses. */
export const bare = (term: string): string => (term.startsWith('(') ? term.slice(1, -1) : term);

export function definition(name: string, type: string, term: string): string {
  const [head, body] = [`Definition ${name} : ${type} :=`, bare(term)];
  return fitsALine(`${head} ${body}`) ? `${head} ${body}.` : `${head}\n${indented(body)}.`;
}

/** Gives each thing a name of its own: the one that it asks for, with as many primes as that takes. */
export class Names<Key> {
  private readonly byKey = new Map<Key, string>();
  private readonly taken = new Set<string>();

  of(key: Key, wanted: string): string {
    let name = this.byKey.get(key);
    if (name !== undefined) return name;
    for (name = wanted; this.taken.has(name);) name += "'";
    this.byKey.set(key, name);
    this.taken.add(name);
    return name;
  }
}
