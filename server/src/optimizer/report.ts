// The certificate of one edit, for a reader.
import type { Program } from '../project/program';
import type { Found } from '../rewriters/catalogue';
import type { Proposal } from '../rewriters/law';
import { excerptAt } from '../syntax/excerpt';
import { codeBlock, codeSpan, prose } from '../text/markdown';
import type { Evidence } from '../trusted/kernel/kernel';
import { showGrade } from '../trusted/types/grade';
import type { Confirmed } from './confirm';

const MEANINGS: Readonly<Record<Evidence['condition'], string>> = {
  pure: 'is pure',
  discardable: 'can only read and allocate',
  repeatable: 'can only fail or never end',
  repeatableRead: 'can only read, fail or never end',
  keepsStore: 'writes nothing, and runs at most once',
  repeatableWrite: 'can only write, fail or never end',
  doomed: 'always fails, unnoticed',
  failsAgain: 'fails again if it fails once',
  needsNoFallback: 'never needs a fallback',
  commutative: 'can only read, allocate and fail',
  searches: 'can only choose and fail',
  onlyFails: 'can only fail',
  onlyAllocates: 'can only allocate',
  callsArePure: 'is pure whenever it is called',
  avoidsHandled: 'has none of the handler’s operations',
};

export function reportOn(
  program: Program,
  { law, finding }: Found<Proposal>,
  { index, evidence, result }: Confirmed,
  proofs: readonly string[],
): string {
  const [before = '', after = ''] = [program, result].map((version) => version.units[index]?.item.text);
  const code = (text: string): string => codeBlock(text.trim(), program.dialect.name);
  const found = evidence.map(({ span, condition, labels, grade }) => {
    const [term, row] = [codeSpan(excerptAt(before, span, 60)), codeSpan(`<${labels.join(', ')}>`)];
    return `- ${term} has the own row ${row} and the grade ${codeSpan(showGrade(grade))}, so it ${MEANINGS[condition]}.`;
  });
  return [
    `# ${prose(finding.title)}`,
    prose(finding.reason),
    `## Law: ${codeSpan(law.name)}`,
    code(law.statement),
    `**Condition:** ${prose(law.condition ?? 'none')}.`,
    ...proofs,
    '## Evidence',
    [
      '- The kernel has typed this declaration again, every one that it relies on, and every one that uses it.',
      ...found,
      '- The edited text, parsed again, is the law’s other side, up to bound names and types.',
    ].join('\n'),
    '## Before',
    code(before),
    '## After',
    code(after),
  ].join('\n\n');
}
