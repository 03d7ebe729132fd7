import { MAX_RESULT_SIZE } from '../../limits';
import { NAME_PATTERN } from '../../syntax/tokens';

export const TEXT = String.raw`
const MAX_SHOWN_SIZE = ${MAX_RESULT_SIZE};
const LEXEME = /[\s\u200b]+|--[^\r\n]*|(${NAME_PATTERN})|([^])/g;

/** Checks arities and sorts as it reads, and does not recurse, so that it can read whatever show writes. */
function read(text: string): Term {
  const tokens: { text: string; isName: boolean; offset: number }[] = [];
  text.replace(LEXEME, (lexeme: string, name: string | undefined, other: string | undefined, offset: number) => {
    if (name ?? other) tokens.push({ text: lexeme.normalize(), isName: name !== undefined, offset });
    return "";
  });
  let next = 0;
  const fail = (problem: string): never => {
    const lines = text.slice(0, tokens[next]?.offset).split(/\r\n?|\n/);
    throw new Error(lines.length + ":" + ((lines.pop()?.length ?? 0) + 1) + ": " + problem);
  };
  const accept = (sign: string): boolean => tokens[next]?.text === sign && ++next > 0;
  const expect = (sign: string, why: string): void => void (accept(sign) || fail("expected " + JSON.stringify(sign) + why));
  const name = (): string => (tokens[next]?.isName ? tokens[next++]?.text : undefined) ?? fail("expected a name");

  const scope: string[] = [];
  const open: { tag: string; signature: Signature; args: Term[]; names: string[][] }[] = [];
  for (;;) {
    let parent = open[open.length - 1];
    if (parent) {
      const count = parent.signature.args[parent.args.length]?.[1] ?? 0;
      const isEnclosed = count > 0 && accept("(");
      const names = Array.from({ length: count }, name);
      const why = ": this argument of " + parent.tag + " binds " + count + (count === 1 ? " variable" : " variables");
      if (isEnclosed) expect(")", why);
      if (count > 0) expect(".", why);
      parent.names.push(names);
      scope.push(...names);
    }

    const head = name();
    const signature = SIGNATURES.get(head);
    const level = scope.lastIndexOf(head);
    let term: Term;
    if (accept("(")) {
      if (!signature) return fail(head + " is not a symbol");
      if (signature.args.length > 0) {
        open.push({ tag: head, signature, args: [], names: [] });
        continue;
      }
      expect(")", ": " + head + " takes no arguments");
      term = make(head);
    } else if (level >= 0) term = bound(scope.length - 1 - level);
    else if (!signature) term = free(head);
    else term = signature.args.length === 0 ? make(head) : fail(head + " takes " + signature.args.length + " arguments");

    for (; parent; parent = open[open.length - 1]) {
      const { tag, signature: { args: parameters }, args, names } = parent;
      const [sort, binders] = parameters[args.length] ?? ["", 0];
      if (sortOf(term) !== sort) fail("argument " + (args.length + 1) + " of " + tag + " must have the sort " + sort);
      scope.length -= binders;
      args.push(term);
      expect(args.length < parameters.length ? "," : ")", ": " + tag + " takes " + parameters.length + " arguments");
      if (args.length < parameters.length) break;
      open.pop();
      term = make(tag, args, names);
    }
    if (!parent) return next < tokens.length ? fail("expected the end of the term") : term;
  }
}

/** Renames a bound variable only where it would capture another. */
function write(root: Term, limit: number, nameOf = (variable: Free) => variable.name): string {
  const taken = new Set<string>();
  for (const [part] of partsOf(root, () => true)) {
    if (part.tag === "#free") taken.add(nameOf(part));
    else if (isApplication(part) && part.size === 1) taken.add(part.tag);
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
