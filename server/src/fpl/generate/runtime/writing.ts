import { MAX_RESULT_SIZE } from '../../limits';

export const WRITING = String.raw`
const MAX_SHOWN_SIZE = ${MAX_RESULT_SIZE};

function operatorOf(term: Term): Operator | undefined {
  return OPERATORS.get(SIGNATURES.get(term.tag)?.operator ?? "");
}

/** What is left of a term without the successors around it, and how many they are. */
function withoutSuccessors(root: Term): [Term, number] {
  const successor = numerals()?.successor;
  let [term, count] = [root, 0];
  for (; isApplication(term) && term.tag === successor; count++) term = argumentsOf(term)[0] ?? term;
  return [term, count];
}

/** Renames a bound variable only where it would capture another. */
function write(root: Term, limit: number, nameOf = (variable: Free) => variable.name): string {
  const taken = new Set<string>();
  for (const [part] of partsOf(root, () => true)) {
    if (part.tag === "#free") taken.add(nameOf(part));
    else if (isApplication(part) && part.size === 1 && part.tag !== numerals()?.zero) taken.add(part.tag);
  }
  const scope: string[] = [];
  const bind = (hint: string, body: Term, later: number): string => {
    const captures = (name: string): boolean => {
      const level = scope.lastIndexOf(name);
      if (level < 0) return taken.has(name);
      const index = scope.length + later - level;
      return body.size > 1000 ? body.loose > index : mentions(body, index);
    };
    let name = captures(hint) ? hint + "'" : hint;
    if (captures(name)) for (name = hint + scope.length; captures(name); ) name += "'";
    scope.push(name);
    return name;
  };

  let text = "";
  const tasks: (Term | string | (() => void))[] = [root];
  for (let job = tasks.pop(); job !== undefined; job = tasks.pop()) {
    if (text.length > limit) return text + "…";
    if (typeof job === "string") text += job;
    else if (typeof job === "function") job();
    else if (job.tag === "#bound") text += scope[scope.length - 1 - job.index] ?? "_";
    else if (job.tag === "#free") text += nameOf(job);
    else if (!isApplication(job)) text += job.name;
    else {
      const [core, count] = withoutSuccessors(job);
      const operator = operatorOf(job);
      if (core.tag === numerals()?.zero) {
        text += count;
        continue;
      }
      if (count > 0) {
        const opening = job.tag + "(";
        text += opening.repeat(Math.min(count, Math.ceil((limit + 1) / opening.length)));
        tasks.push(")".repeat(count), core);
        continue;
      }
      if (operator) {
        const operand = (part: Term, side: "left" | "right"): (Term | string)[] => {
          const inner = operatorOf(part);
          return inner && !bindsTighter(inner, side, operator) ? [")", part, "("] : [part];
        };
        const [left = job, right = job] = argumentsOf(job);
        tasks.push(...operand(right, "right"), " " + SIGNATURES.get(job.tag)?.operator + " ", ...operand(left, "left"));
        continue;
      }
      text += job.tag;
      if (job.size > 1) tasks.push(")");
      for (const [position, body] of Array.from(argumentsOf(job).entries()).reverse()) {
        const hints = job.names[position] ?? [];
        if (hints.length === 0) tasks.push(body);
        else {
          tasks.push(() => void (scope.length -= hints.length), body, () => {
            const names = hints.map((hint, at) => bind(hint, body, hints.length - 1 - at)).join(" ");
            text += hints.length > 1 ? "(" + names + ")." : names + ".";
          });
        }
        tasks.push(position === 0 ? "(" : ", ");
      }
    }
  }
  return text;
}
`;
