import type { RunPlace } from '../language-api/run';
import type { SourceText } from '../text/source';
import { error, type Diagnostic, type Severity } from '../trusted/text/diagnostic';
import type { Span } from '../trusted/text/span';
import { Failure } from './command';
import { excerptOf, printable } from './excerpt';

export interface NamedText {
  /** As the user wrote it. */
  readonly path: string;
  readonly source: SourceText;
}

export interface ReportedFile extends NamedText {
  /** The files that it reads, by URI. */
  readonly linked?: ReadonlyMap<string, NamedText>;
}

const BOLD = '1';
const FAINT = '2';
const COLOURS: Record<Severity | 'note', string> = {
  error: '1;31',
  warning: '1;33',
  information: '1;36',
  hint: '1;36',
  note: '1;34',
};

/** A diagnostic as compilers print one: its place and first line, an excerpt, its detail, then its notes. */
export function renderDiagnostic(file: ReportedFile, diagnostic: Diagnostic, hasColours: boolean): string {
  const paint = (style: string, text: string): string => (hasColours ? `\x1b[${style}m${text}\x1b[0m` : text);

  function block(
    { path, source }: NamedText,
    span: Span,
    kind: Severity | 'note',
    message: string,
    tag = '',
  ): string[] {
    const { line, character } = source.positionAt(span.start);
    const [title = '', ...detail] = message.split('\n').map(printable);
    const { text, indent, width } = excerptOf(source, span);
    const number = String(line + 1).padStart(4);
    const margin = ' '.repeat(number.length);
    const place = paint(BOLD, `${printable(path)}:${line + 1}:${character + 1}:`);
    const underline = paint(COLOURS[kind], (kind === 'note' ? '-' : '^').repeat(width));
    return [
      `${place} ${paint(COLOURS[kind], `${kind}${tag}:`)} ${title}`,
      ...(source.text === ''
        ? []
        : [
            `${paint(FAINT, `${number} |`)} ${text}`,
            `${paint(FAINT, `${margin} |`)} ${' '.repeat(indent)}${underline}`,
          ]),
      ...detail.map((more) => `${margin}   ${more}`),
    ];
  }

  const { span, severity, message, code, related = [] } = diagnostic;
  const notes = related.flatMap((note) => {
    const holder = note.uri === undefined ? file : file.linked?.get(note.uri);
    return holder ? block(holder, note.span, 'note', note.message) : [];
  });
  return [...block(file, span, severity, message, `[${code}]`), ...notes]
    .map((line) => `${line.trimEnd()}\n`)
    .join('');
}

/** Why a run has stopped, at its place in whichever file, if it has one. */
export function renderStop(
  file: ReportedFile,
  { span, uri }: RunPlace,
  message: string,
  hasColours: boolean,
): string {
  const holder = uri === undefined ? file : file.linked?.get(uri);
  return span && holder
    ? renderDiagnostic(holder, error('run', span, message), hasColours)
    : new Failure(`${file.path}: ${message}`).render(hasColours);
}
