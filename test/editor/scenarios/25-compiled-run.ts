import type { Scenario } from '../support/workbench';

// Compiled code saves one frame for each call. The machine would need twenty, and would stop at its limit.
const DEEP = `${'1 + ('.repeat(20)}count (n - 1)${')'.repeat(20)}`;

export default {
  name: 'compiles a run, which recurses deeply and stops in the library',
  files: {
    'compiled.gimel': `import "std/generator"

main = Print (count 500000); generator.each [1];;

count : nat -> nat<div>
count n = if n == 0 then 0 else ${DEEP}
`,
  },
  async run(workbench) {
    await workbench.open('compiled.gimel');
    await workbench.clickLens('Run');
    await workbench.expectOutput(/^10000000\ngenerator\.gimel:\d+:\d+: `Yield 1`/m);
  },
} satisfies Scenario;
