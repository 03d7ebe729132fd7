import { pathToFileURL } from 'node:url';
import { LANGUAGES, newDocuments } from '../documents/languages';
import type { Documents } from '../language-api/document';
import { DEFAULT_SETTINGS, type DeclarationSummary } from '../language-api/results';
import { toDiagnostic, toRange, type Locate } from '../lsp/convert';
import { countOf } from '../text/wording';
import { isError, type Diagnostic } from '../trusted/text/diagnostic';
import { REJECTED, SUCCESS, type Command, type Status } from './command';
import { realUriOf, UnacceptableFile } from './files';
import { forEachFile } from './folders';
import { diagnosticsOf, loadProgram } from './program';
import { renderDiagnostic, type ReportedFile } from './report';
import type { Terminal } from './terminal';

interface Checked {
  readonly file: ReportedFile;
  readonly diagnostics: readonly Diagnostic[];
  readonly status: Status;
  declarations(): DeclarationSummary[];
}

interface Reporter {
  add(checked: Checked): void;
  finish(): void;
}

export const check: Command = {
  name: 'check',
  usage: '[--json] PATH...',
  summary: 'Report the errors and warnings in files or folders',
  operands: 'some',
  options: { json: { help: "Print JSON, with each declaration's type and grade" } },

  async run(call) {
    const reporter = call.has('json') ? jsonReporter(call.terminal) : textReporter(call.terminal);
    const documents = newDocuments();
    const status = await forEachFile(call, LANGUAGES, (path) => {
      const checked = checkFile(path, documents);
      reporter.add(checked);
      return checked.status;
    });
    reporter.finish();
    return status;
  },
};

function checkFile(path: string, documents: Documents): Checked {
  try {
    const file = loadProgram(path, documents);
    const diagnostics = diagnosticsOf(file, DEFAULT_SETTINGS, 'thorough');
    const declarations = (): DeclarationSummary[] => {
      try {
        return file.document.declarations();
      } catch (thrown) {
        // A fault that stops the check is among the diagnostics already.
        if (diagnostics.some(isError)) return [];
        throw thrown;
      }
    };
    return { file, diagnostics, status: diagnostics.some(isError) ? REJECTED : SUCCESS, declarations };
  } catch (thrown) {
    if (!(thrown instanceof UnacceptableFile)) throw thrown;
    return {
      file: thrown.file,
      diagnostics: [thrown.diagnostic],
      status: thrown.status,
      declarations: () => [],
    };
  }
}

function textReporter(terminal: Terminal): Reporter {
  const counts = { files: 0, error: 0, warning: 0, information: 0, hint: 0 };
  const hasColours = terminal.hasColours('out');
  /** The files whose errors have been shown. Each that imports one need not show them again. */
  const shown = new Set<string | undefined>();
  const withoutRepeats = (diagnostic: Diagnostic): Diagnostic => {
    if (diagnostic.code !== 'broken-import') return diagnostic;
    const related = diagnostic.related?.filter(({ uri }) => !shown.has(uri)) ?? [];
    for (const { uri } of related) shown.add(uri);
    return { ...diagnostic, related };
  };
  return {
    add({ file, diagnostics }) {
      shown.add(realUriOf(file.path));
      counts.files++;
      for (const diagnostic of diagnostics) {
        counts[diagnostic.severity]++;
        if (diagnostic.severity !== 'error' && diagnostic.severity !== 'warning') continue;
        terminal.write('out', `${renderDiagnostic(file, withoutRepeats(diagnostic), hasColours)}\n`);
      }
    },
    finish() {
      if (counts.files === 0) return;
      const found = [counts.error > 0 ? countOf(counts.error, 'error') : 'no errors'];
      if (counts.warning > 0) found.push(countOf(counts.warning, 'warning'));
      if (counts.information > 0) found.push(`${countOf(counts.information, 'optimization')} available`);
      terminal.write('out', `Checked ${countOf(counts.files, 'file')}: ${found.join(', ')}.\n`);
    },
  };
}

function jsonReporter(terminal: Terminal): Reporter {
  const files: object[] = [];
  return {
    add(checked) {
      const { path, source, linked } = checked.file;
      const ownUri = pathToFileURL(path).href;
      const locate: Locate = (span, uri) => {
        const holder = uri === undefined ? source : linked?.get(uri)?.source;
        return holder && { uri: uri ?? ownUri, range: toRange(holder, span) };
      };
      const diagnostics = checked.diagnostics.map((diagnostic) => toDiagnostic(source, diagnostic, locate));
      files.push({ path, diagnostics, declarations: checked.declarations() });
    },
    finish: () => terminal.write('out', `${JSON.stringify({ files }, undefined, 2)}\n`),
  };
}
