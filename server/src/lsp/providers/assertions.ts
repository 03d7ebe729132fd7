import { isRefusal } from '../../language-api/results';
import type { Provider } from '../session';

/** Lists the assertions of a file for an editor's view of tests, and perhaps runs them. */
export const assertions: Provider = (session) => {
  session.onCommand('gimel/assertions', async (file, { run }, token) => {
    const listed = file.document.assertions?.() ?? [];
    const work = run ? file.document.test?.({}) : undefined;
    const report = work && (await session.complete(file, token, work));
    if (isRefusal(report)) return report;
    return listed.map(({ span, label }) => {
      const failure = report?.findings.find((finding) => finding.span.start === span.start)?.message;
      return { range: file.rangeOf(span), label, failure };
    });
  });
  return {};
};
