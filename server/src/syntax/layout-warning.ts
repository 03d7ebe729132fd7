// The wording of `misleading-layout`.
import { quote } from '../text/wording';
import type { Diagnostic } from '../trusted/text/diagnostic';
import { keywordOf, type Branching, type MisleadingLine } from './misleading-layout';

export const MISLEADING_LAYOUT = 'misleading-layout';

const LAST_PART: Readonly<Record<Branching['kind'], string>> = {
  if: '`else` branch',
  match: 'last arm',
  case: 'last arm',
  try: 'fallback',
  inlineHandler: 'last clause',
};

export function layoutWarning(line: MisleadingLine): Diagnostic {
  const { start } = line.holder;
  const note =
    line.role === 'arm' ? `The inner ${quote(keywordOf(line.form))}` : `The ${LAST_PART[line.form.kind]}`;
  return {
    code: MISLEADING_LAYOUT,
    severity: 'warning',
    span: line.span,
    message: linesOfMessage(line).join('\n'),
    related: [{ span: { start, end: line.previousEnd }, message: `${note} starts here.` }],
  };
}

function linesOfMessage({ role, form }: MisleadingLine): string[] {
  const [keyword, part] = [quote(keywordOf(form)), LAST_PART[form.kind]];
  if (role === 'arm') {
    const arm = form.kind === 'case' ? 'arm' : 'clause';
    return [
      `This ${arm} is indented like those of the outer ${keyword}, but it belongs to the inner one.`,
      `A ${keyword} takes all the ${arm}s that follow it. To end the inner one earlier, put it in parentheses.`,
    ];
  }
  const headline = `This line is indented as if it came after the ${keyword}, but it is part of the ${part}.`;
  if (role === 'body')
    return [
      headline,
      `It is the body of a \`let\` there. Indent it, or move the \`let\` above the ${keyword}.`,
    ];
  const reach = role === 'step' ? 'A `;`' : 'An operator';
  return [
    headline,
    `${reach} does not end the ${part}. Put the ${keyword} in parentheses, or indent this line.`,
  ];
}
