// Replaces a misspelt value, operation, type, field or label of an arm.
//
//     let total = 1 in totl + 1     ⟶     let total = 1 in total + 1
import { quote } from '../../text/wording';
import { diagnosticsAt, inFile, isAbout, quickFix, type Repair } from './repair';

export const didYouMean: Repair = (site) =>
  diagnosticsAt(site).flatMap((diagnostic) => {
    const [meant] = site.view.facts.suggestions.find((found) => isAbout(found, diagnostic))?.names ?? [];
    if (!meant || diagnostic.code === 'hole') return [];
    const edits = inFile(site.view, [{ span: diagnostic.span, text: meant }]);
    return [quickFix(site, diagnostic, `Change to ${quote(meant)}`, edits)];
  });
