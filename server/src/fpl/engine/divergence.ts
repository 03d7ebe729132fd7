import { listOf, quote } from '../../text/wording';
import { LimitExceeded } from '../limits';
import { slotsIn, type FunctionalSymbol, type Rule } from '../plan';

const SHOWN_CULPRITS = 5;

/** Work that does not end, or not within the limits, and the rules that are to blame. */
export class Divergence extends LimitExceeded {
  readonly culprits: readonly Rule[];

  private constructor(
    readonly noun: 'reduction' | 'rule',
    headline: string,
    suspects: readonly Rule[],
    details: readonly string[],
  ) {
    const culprits = [...new Set(suspects)].slice(0, SHOWN_CULPRITS);
    const names = listOf(culprits.map(({ name }) => quote(name)));
    const blame =
      culprits.length === 1
        ? `: the ${noun} ${names} keeps applying`
        : `: the ${noun}s ${names} keep applying`;
    super([`${headline}${culprits.length > 0 ? blame : ''}.`, ...details].join('\n'));
    this.culprits = culprits;
  }

  static ofEvaluation(headline: string, suspects: readonly Rule[], ...details: string[]): Divergence {
    return new Divergence('reduction', headline, suspects, details);
  }

  static ofSearch(headline: string, suspects: readonly Rule[], ...details: string[]): Divergence {
    return new Divergence('rule', headline, suspects, details);
  }
}

export interface ArgumentPlace {
  readonly symbol: FunctionalSymbol;
  readonly position: number;
}

/** Whether some reduction could do without it, or it binds variables and so may never be used. */
function mayBeUnneeded({ symbol, position }: ArgumentPlace): boolean {
  const isDropped = symbol.reductions.some(({ pattern, result }) => {
    const part = pattern.args[position];
    return part?.kind === 'bind' && !slotsIn(result).includes(part.slot);
  });
  return isDropped || (symbol.parameters[position]?.binders.length ?? 0) > 0;
}

/** Another order of evaluation might end. `around` are the arguments being evaluated, innermost first. */
export function lazinessAdvice(around: readonly ArgumentPlace[]): string[] {
  const place = around.find(mayBeUnneeded);
  if (!place) return [];
  return [
    `This happens in argument ${place.position + 1} of ${quote(place.symbol.name)}, which is evaluated whether or not it is needed. ` +
      'To leave it alone, mark it lazy with `~` in the specification.',
  ];
}
