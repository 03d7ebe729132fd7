import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { ROOT } from '../../scripts/support/paths';
import type { LanguageDocument } from '../../server/src/language-api/document';
import { DEFAULT_SETTINGS, isRefusal } from '../../server/src/language-api/results';
import { openSpecification, openSpecifiedProgram } from '../../server/src/fpl';
import { SourceText } from '../../server/src/text/source';

export const EXAMPLES = join(ROOT, 'examples/specifications');
export const FIXTURES = join(ROOT, 'test-fixtures/spec');
/** Written with none of the forms that the thesis lacks. */
export const THESIS_STYLE = join(FIXTURES, 'thesis-style');
export const SPECIFICATION_URI = 'file:///language.fpl';

export const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
export const filesIn = (folder: string) =>
  readdirSync(folder)
    .filter((name) => /\.fp[lt]$/.test(name))
    .map((name) => join(folder, name));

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

/** Supplies all that a document reads, from `textOf` by the path that it asks for. */
export function linkAll(document: LanguageDocument, textOf: (path: string) => string | undefined) {
  const paths = new Set(document.linkedPaths!());
  for (const path of paths) {
    const [uri, text] = [`file://${posix.resolve('/a/folder', path)}`, textOf(path)];
    document.link!(
      path,
      text === undefined ? { uri, problem: 'no such file' } : { uri, source: SourceText.of(text) },
    );
    for (const further of document.linkedPaths!()) paths.add(further);
  }
  return document;
}

const unlinked = (name: string, text: string) =>
  name.endsWith('.fpt') ? openSpecifiedProgram(SourceText.of(text)) : specification(text);

/** The first of the files, which may read the others and the examples. */
export function project(files: Record<string, string>) {
  const [[name, text]] = Object.entries(files);
  return linkAll(unlinked(name, text), (path) => files[posix.normalize(path)] ?? onDisk(EXAMPLES, path));
}

function onDisk(folder: string, path: string) {
  try {
    return read(folder, path);
  } catch {
    return undefined;
  }
}

/** The text of the specification that a program on disk names, and nothing for any other file. */
export function specificationOf(path: string) {
  const named = path.endsWith('.fpt') && /^language "(.*)"/m.exec(read(path))?.[1];
  return named ? onDisk(dirname(path), named) : undefined;
}

/** Supplies what is beside the file at `path`, with another text for the specification of a program. */
export function linkBeside(document: LanguageDocument, path: string, specificationText?: string) {
  const original = specificationOf(path);
  return linkAll(document, (other) => {
    const text = onDisk(dirname(path), other);
    return text === original ? (specificationText ?? text) : text;
  });
}

export const open = (path: string, text = read(path), specificationText?: string) =>
  linkBeside(unlinked(path, text), path, specificationText);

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
