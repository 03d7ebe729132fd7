// Names that an edit may bind without hiding any other.
import { canonicalName } from '../trusted/syntax/token';
import { hiderOf, type CheckedDeclaration } from './checked-declaration';

export class FreshNames {
  /** Gathered on demand, since most edits need no new name. */
  private known: Set<string> | undefined;

  constructor(private readonly declaration: CheckedDeclaration) {}

  /** A name that the declaration does not have: `base` itself if it can be, else with a number. */
  take(base: string): string {
    let fresh = base.normalize('NFC');
    const stem = fresh.replace(/[\d₀-₉]+$/, '');
    for (let suffix = 1; this.taken.has(canonicalName(fresh)); suffix++) fresh = `${stem}${suffix}`;
    this.taken.add(fresh);
    return fresh;
  }

  /** From now on, the names of another declaration count too. */
  avoid(other: CheckedDeclaration): void {
    for (const name of namesIn(other)) this.taken.add(name);
  }

  private get taken(): Set<string> {
    return (this.known ??= new Set(namesIn(this.declaration)));
  }
}

const namesIn = ({ facts }: CheckedDeclaration): string[] =>
  facts.occurrences.map(({ name }) => hiderOf(name));
