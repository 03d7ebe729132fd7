// with h handle (let x = square 3 in Ask x)    becomes    let x = square 3 in with h handle Ask x
import { bare, erased } from '../../syntax/walk';
import { isBinding } from '../checked-declaration';
import {
  HANDLING,
  idleness,
  isHandling,
  namesNone,
  spanOfHandler,
  summaryOf,
  THROUGH_A_VARIABLE,
} from '../handlers';
import type { Law } from '../law';

export const handlerScope: Law = {
  name: 'handler-scope',
  statement: 'with h handle (let x = m in n)  =  let x = m in with h handle n',
  condition:
    'the handler is known; `m` has none of its operations, no context variable, and nothing that the handler’s output row lacks',
  forms: HANDLING,
  search: (declaration) => (term) => {
    if (!isHandling(term)) return undefined;
    const [handler, step] = [summaryOf(declaration, term), bare(term.body)];
    if (!handler || !isBinding(step)) return undefined;
    const span = step.head;
    if (!namesNone(declaration, step.bound, handler)) {
      // An operation that stands in plain sight needs no explaining.
      if (erased(step.bound).kind === 'perform') return undefined;
      return {
        span,
        although: 'This step comes first under its handler',
        obstacle: 'may perform an operation that the handler takes',
      };
    }
    if (declaration.footprint(step.bound).open) return { span, ...THROUGH_A_VARIABLE };
    return {
      site: term,
      span,
      title: `Move ${step.kind === 'let' ? declaration.quoteBinder(step) : declaration.quote(step.bound)} out of the handler`,
      reason: `${idleness(declaration, step.bound, handler)}, so it does the same outside the handler.`,
      write(builder) {
        for (const x of declaration.capturing(declaration.localsOf(step), [spanOfHandler(term)]))
          builder.rename(x);
        builder.startChain(term);
        builder.moveStep(step.head, term.start);
        if (builder.spelling === 'neat' && !isBinding(step.body))
          builder.reshape(term.body, [step], ['', '']);
      },
    };
  },
};
