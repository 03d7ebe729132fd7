import type { LinkedFile } from '../../language-api/document';
import { countOf } from '../../text/wording';
import { error, isError, type Diagnostic } from '../../trusted/text/diagnostic';
import type { Span } from '../../trusted/text/span';
import type { Definitions } from '../engine/checker';
import { errorsElsewhere, quotePath } from '../files/imports';
import type { LinkedFiles } from '../files/linked-files';
import { atFraction } from '../pace';
import type { Language } from '../plan';
import type { Specification } from '../rules/pass';
import { SpecificationChecker } from '../rules/specification';

/** The language of a program. One object stands for one text of the specification and of what that imports. */
export interface Linked {
  readonly language: Language;
  readonly specificationUri: string;
  readonly checkedTerms: Definitions;
}

const contentOf = (file: LinkedFile): string[] => [
  file.uri,
  'source' in file ? file.source.text : file.problem,
];

/** The specification that a program names, checked again only when one of its files changes. */
export class SpecificationLink {
  private readonly checker: SpecificationChecker;
  private last?: {
    readonly contents: readonly string[];
    readonly specification: Specification;
    readonly linked?: Linked;
  };

  constructor(private readonly files: LinkedFiles) {
    this.checker = new SpecificationChecker(files);
  }

  /** The language at `path`, or the error to show at `span`. */
  *load(path: string, span: Span): Generator<number, Linked | Diagnostic> {
    const { files } = this;
    const file = files.get(path);
    const name = quotePath(path);
    if ('problem' in file) {
      const message = `Cannot read the specification ${name}: ${file.problem}.`;
      return error('missing-specification', span, `${message}\nThe path is relative to this file.`);
    }
    const { uri, source } = file;
    const contents = [path, ...files.reachedFrom(source, path)].flatMap((it) => contentOf(files.get(it)));
    const before = this.last?.contents;
    if (
      !this.last ||
      before?.length !== contents.length ||
      contents.some((text, at) => text !== before[at])
    ) {
      const specification = yield* atFraction(0, this.checker.check({ path, uri, source }));
      const { language } = specification;
      const linked = language && { language, specificationUri: uri, checkedTerms: new WeakMap() };
      this.last = { contents, specification, linked };
    }
    if (this.last.linked) return this.last.linked;
    const errors = this.last.specification.diagnostics.filter(isError);
    const headline = `The specification ${name} has ${countOf(errors.length, 'error')}, so this program is not checked.`;
    return errorsElsewhere('invalid-specification', span, headline, file, errors);
  }
}
