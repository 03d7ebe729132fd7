import type { LinkedFile } from '../../language-api/document';
import { error, isError, type Diagnostic } from '../../trusted/text/diagnostic';
import type { Span } from '../../trusted/text/span';
import { countOf, excerpt, quote } from '../../text/wording';
import type { Definitions } from '../engine/checker';
import { atFraction } from '../pace';
import type { Language } from '../plan';
import type { Specification } from '../rules/pass';
import { SpecificationChecker } from '../rules/specification';

const SHOWN_ERRORS = 5;

/** The language of a program. One object stands for one text of the specification. */
export interface Linked {
  readonly language: Language;
  readonly specificationUri: string;
  readonly checkedTerms: Definitions;
}

/** The specification that a program names, checked again only when its text changes. */
export class SpecificationLink {
  private readonly checker = new SpecificationChecker();
  private supplied?: { readonly path: string; readonly file: LinkedFile };
  private last?: {
    readonly uri: string;
    readonly text: string;
    readonly specification: Specification;
    readonly linked?: Linked;
  };

  supply(path: string, file: LinkedFile): void {
    this.supplied = { path, file };
  }

  /** The language at `path`, or the error to show at `span`. */
  *load(path: string, span: Span): Generator<number, Linked | Diagnostic> {
    const file = this.supplied?.path === path ? this.supplied.file : undefined;
    const name = quote(excerpt(path, 200));
    if (!file || 'problem' in file) {
      const message = `Cannot read the specification ${name}: ${file?.problem ?? 'it is not available here'}.`;
      return error('missing-specification', span, `${message}\nThe path is relative to this file.`);
    }
    const { uri, source } = file;
    if (this.last?.uri !== uri || this.last.text !== source.text) {
      const specification = yield* atFraction(0, this.checker.check(source.text));
      const { language } = specification;
      const linked = language && { language, specificationUri: uri, checkedTerms: new WeakMap() };
      this.last = { uri, text: source.text, specification, linked };
    }
    if (this.last.linked) return this.last.linked;
    const errors = this.last.specification.diagnostics.filter(isError);
    const related = errors
      .slice(0, SHOWN_ERRORS)
      .map((it) => ({ span: it.span, message: it.message.split('\n')[0] ?? '', uri }));
    const line = source.positionAt(related[0]?.span.start ?? 0).line + 1;
    const message = `The specification ${name} has ${countOf(errors.length, 'error')}, so this program is not checked.`;
    return error('invalid-specification', span, `${message}\nLine ${line}: ${related[0]?.message}`, related);
  }
}
