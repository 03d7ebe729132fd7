import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../../scripts/support/paths';
import type { LanguageDocument } from '../../server/src/language-api/document';
import { DEFAULT_SETTINGS, isRefusal } from '../../server/src/language-api/results';
import { openSpecification, openSpecifiedProgram } from '../../server/src/fpl';
import { SourceText } from '../../server/src/text/source';

export const EXAMPLES = join(ROOT, 'examples/specifications');
export const FIXTURES = join(ROOT, 'test-fixtures/spec');
export const SPECIFICATION_URI = 'file:///language.fpl';

export const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
export const filesIn = (folder: string) => readdirSync(folder).map((name) => join(folder, name));

export const specification = (text: string) => openSpecification(SourceText.of(text));

export function link(document: LanguageDocument, specificationText: string) {
  for (const path of document.linkedPaths!()) {
    document.link!(path, { uri: SPECIFICATION_URI, source: SourceText.of(specificationText) });
  }
  return document;
}

/** A program whose text has its `language` item. */
export const linkedProgram = (specificationText: string, text: string) =>
  link(openSpecifiedProgram(SourceText.of(text)), specificationText);

export const program = (specificationText: string, items: string) =>
  linkedProgram(specificationText, `language "language.fpl"\n${items}`);

/** The text of the specification that a program on disk names, and nothing for any other file. */
export function specificationOf(path: string) {
  const named = path.endsWith('.fpt') && /^language "(.*)"/m.exec(read(path))?.[1];
  return named && existsSync(join(dirname(path), named)) ? read(dirname(path), named) : undefined;
}

export const open = (path: string, text = read(path), specificationText = specificationOf(path)) =>
  specificationText === undefined ? specification(text) : linkedProgram(specificationText, text);

export const diagnosticsOf = (document: LanguageDocument) => document.diagnostics(DEFAULT_SETTINGS);
export const codesOf = (document: LanguageDocument) => diagnosticsOf(document).map(({ code }) => code);
export const wholeOf = ({ source }: LanguageDocument) => ({ start: 0, end: source.text.length });

export function outputOf(document: LanguageDocument) {
  const run = document.run!({});
  if (isRefusal(run))
    throw new Error(
      diagnosticsOf(document)
        .map(({ message }) => message)
        .join('\n'),
    );
  return [...run].flatMap((event) => (event.kind === 'output' ? [event.line] : []));
}

/** What a text says of itself: `--! code` for a diagnostic on that line, and `--> result` after an `eval`. */
export const expectationsIn = (text: string) =>
  text.split(/\r\n?|\n/).flatMap((line, index) => {
    const [, kind, what] = /--([!>])\s(.*)$/.exec(line) ?? [];
    return what ? [`${index + 1}: ${kind === '>' ? '=> ' : ''}${what.replace(/\s/g, ' ')}`] : [];
  });

/** The same, as found by the document. Hints are left out. */
export function findingsOf(document: LanguageDocument) {
  const hints = document.inlayHints?.(wholeOf(document), { ...DEFAULT_SETTINGS, inlayTypes: false }) ?? [];
  return [
    ...diagnosticsOf(document).flatMap(({ span, code, severity }) =>
      severity === 'hint' ? [] : [{ offset: span.start, label: code }],
    ),
    ...hints,
  ]
    .sort((a, b) => a.offset - b.offset)
    .map(({ offset, label }) => `${document.source.positionAt(offset).line + 1}: ${label}`);
}

export const nest = (depth: number, wrap: (inner: string, level: number) => string, core: string) =>
  Array.from({ length: depth }).reduce<string>((inner, _, level) => wrap(inner, level), core);
