// The questions put both to the product and to Coq. Each answer is a byte, and a table is its answers in hex.
import { EMPTY, UNIT, type Type } from '../../server/src/trusted/types/type';
import { EffectType } from '../../server/src/trusted/types/declared';
import { avoids, CONDITIONS, type Condition } from '../../server/src/trusted/kernel/conditions';
import { ModuleId } from '../../server/src/trusted/names/definition';
import { adjust } from '../../server/src/trusted/types/effect';
import * as algebra from '../../server/src/trusted/types/grade';
import { range, showGrade, type Grade } from '../../server/src/trusted/types/grade';
import { BUILT_IN_LABELS, isBuiltIn, nameOfLabel, type Label } from '../../server/src/trusted/types/label';
import { rowOf, RowVariable } from '../../server/src/trusted/types/row';
import { coqList } from './coq';

export interface Table {
  readonly name: string;
  /** Coq's answers: a `list nat`, over the definitions of `TABLE_PRELUDE`. */
  readonly coq: string;
  /** The product's answers, in the same order. */
  readonly cases: readonly { readonly question: string; readonly answer: number }[];
}

interface SampleRow {
  readonly labels: readonly Label[];
  readonly open: boolean;
}

/** Each bound is 0, 1, more, or missing. There are eight, so a condition's verdicts on a row fill a byte. */
const GRADES = [
  range(0, 0),
  range(0, 1),
  range(1, 1),
  range(0, 2),
  range(2, 3),
  range(0, Infinity),
  range(1, Infinity),
  range(2, Infinity),
];

export const inHex = (bytes: readonly number[]): string => Buffer.from(bytes).toString('hex');

const mask = (bits: readonly boolean[]): number => bits.reduce((sum, bit) => 2 * sum + Number(bit), 0);
const gradeByte = ({ lo, hi }: Grade): number => 16 * lo + Math.min(hi, 15);

function rowsOver(labels: readonly Label[]): SampleRow[] {
  const subsets = labels.reduce<Label[][]>((all, label) => [...all, ...all.map((set) => [...set, label])], [[]]);
  return [false, true].flatMap((open) => subsets.map((labels) => ({ labels, open })));
}

/** An effect of one operation. */
function effectNamed(name: string, result: Type): Label {
  const module = new ModuleId();
  const effect = new EffectType(module.definition('effect', name), []);
  effect.members.set(module.definition('operation', name), { parameters: [], argument: UNIT, result });
  return { effect, arguments: [] };
}

const [HANDLED, OTHER, THROW] = [effectNamed('Handled', UNIT), effectNamed('Other', UNIT), effectNamed('Throw', EMPTY)];

const ROWS = rowsOver([...BUILT_IN_LABELS, HANDLED, OTHER]);
const ADJUSTED_LABELS: readonly Label[] = ['fail', 'choose', 'read', OTHER, THROW];
const ADJUSTED_ROWS = rowsOver(ADJUSTED_LABELS);

const showRow = ({ labels, open }: SampleRow): string => `<${labels.map(nameOfLabel).join(', ')}${open ? ' | e' : ''}>`;
const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
const coqLabel = (label: Label): string =>
  isBuiltIn(label) ? `L${label.charAt(0).toUpperCase()}${label.slice(1)}` : nameOfLabel(label);
/** The model has no row variables. It reads one as each of its instances, and `VARIABLE` is one that does the most. */
const coqRow = ({ labels, open }: SampleRow): string =>
  `${coqList(labels.map(coqLabel))}${open ? ' ++ VARIABLE' : ''}`;
const coqGrade = ({ lo, hi }: Grade): string => `Range ${lo} (${hi === Infinity ? 'Star' : `Fin ${hi}`})`;

export const TABLE_PRELUDE = `
From Gimel Require Import Conditions.
Definition operation name never_returns := LOp (Operation name false never_returns) no_arguments.
Definition Handled := operation "Handled" false.
Definition Other := operation "Other" false.
Definition Throw := operation "Throw" true.
Definition Unknown := operation "Unknown" false.
Definition VARIABLE := [Unknown; Handled; LFail; LChoose; LDiv; LAlloc; LRead; LWrite].
Fixpoint written (e : row) := match e with l :: e => if same_name Unknown l then [] else l :: written e | [] => [] end.
Definition grades := ${coqList(GRADES.map(coqGrade))}.
Definition rows := ${coqList(ROWS.map(coqRow))}.
Definition adjusted_labels := ${coqList(ADJUSTED_LABELS.map(coqLabel))}.
Definition adjusted_rows := ${coqList(ADJUSTED_ROWS.map(coqRow))}.
Definition mask bits := fold_left (fun sum bit => 2 * sum + Nat.b2n bit) bits 0.
Definition grade_byte g := 16 * lo g + match hi g with Fin n => min n 15 | Star => 15 end.
Definition row_byte e := mask (mem Unknown e :: map (fun l => mem l (written e)) adjusted_labels).
Definition over {X} (xs : list X) (answer : X -> grade -> nat) := flat_map (fun x => map (answer x) grades) xs.
`;

const conditionTable = (name: string, coq: string, holds: Condition): Table => ({
  name,
  coq: `map (fun e => mask (map (${coq} e) grades)) rows`,
  cases: ROWS.map((row) => ({
    question: `${showRow(row)}, a bit for each of the grades ${GRADES.map(showGrade).join(', ')}`,
    answer: mask(GRADES.map((grade) => holds({ ...row, grade }))),
  })),
});

const algebraTable = (name: 'times' | 'plus' | 'hull' | 'orElse' | 'iterate' | 'narrow'): Table => ({
  name,
  coq: `over grades (fun a b => grade_byte (${snakeCase(name)} a b))`,
  cases: GRADES.flatMap((a) =>
    GRADES.map((b) => ({
      question: `${showGrade(a)} and ${showGrade(b)}`,
      answer: gradeByte(algebra[name](a, b)),
    })),
  ),
});

const ADJUSTED = ADJUSTED_ROWS.flatMap((sample) =>
  GRADES.map((grade) => ({
    question: `${showRow(sample)} @ ${showGrade(grade)}`,
    ...adjust(
      { row: rowOf(sample.labels, sample.open ? new RowVariable('e') : undefined), grade },
      { builtInLabels: true },
    ),
  })),
);

export const TABLES: readonly Table[] = [
  ...Object.entries(CONDITIONS).map(([name, holds]) => conditionTable(name, snakeCase(name), holds)),
  conditionTable('avoids', 'avoids ["Throw"; "Handled"]%string', (m) => avoids(m, [THROW, HANDLED])),
  ...(['times', 'plus', 'hull', 'orElse', 'iterate', 'narrow'] as const).map(algebraTable),
  {
    name: 'adjustedGrade',
    coq: 'over adjusted_rows (fun e g => grade_byte (adjust_grade e g))',
    cases: ADJUSTED.map(({ question, grade }) => ({ question, answer: gradeByte(grade) })),
  },
  {
    name: 'adjustedRow',
    coq: 'over adjusted_rows (fun e g => row_byte (adjust_row e (adjust_grade e g)))',
    cases: ADJUSTED.map(({ question, row }) => ({
      question,
      answer: mask([row.tail !== undefined, ...ADJUSTED_LABELS.map((label) => row.labels.includes(label))]),
    })),
  },
];
