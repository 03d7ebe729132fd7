import type { ParameterInformation } from 'vscode-languageserver';
import { textAt } from '../../trusted/text/span';
import { toMarkup } from '../markup';
import type { Provider } from '../session';

export const signatureHelp: Provider = (session) => {
  const support = session.supports.signatureHelp?.signatureInformation;
  session.connection.onSignatureHelp(
    session.handler((file, { position }) => {
      const help = file.document.signatureHelp?.(file.offsetAt(position));
      if (!help) return undefined;
      const { label, markdown, activeParameter } = help;
      const parameters = help.parameters.map((span): ParameterInformation => ({
        label: support?.parameterInformation?.labelOffsetSupport
          ? [span.start, span.end]
          : textAt(label, span),
      }));
      const documentation = markdown ? toMarkup(markdown, support?.documentationFormat) : undefined;
      return { signatures: [{ label, parameters, documentation }], activeSignature: 0, activeParameter };
    }),
  );
  // A space is how these languages apply a function.
  return { signatureHelpProvider: { triggerCharacters: [' ', '('], retriggerCharacters: [','] } };
};
