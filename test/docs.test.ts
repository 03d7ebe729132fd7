// Checks the code blocks of the README and of docs/. To write a page, you need to know this much:
//
//   ```gimel, ```alef     A whole file, with no errors or warnings but those that it announces.
//   ```gimel fragment     Anything less than a whole file. It is not checked.
//
// Comments in a program make claims:
//
//   … -- error: CODE      An error with this code starts on this line. Likewise `-- warning: CODE`.
//   -- f has type TYPE    As `gimel check --json` has it. Likewise `-- f has grade GRADE`.
//
// These blocks speak of the last program above them, which is called example.gimel or example.alef:
//
//   ```text input         The standard input of the runs below.
//   ```text run           What `gimel run` prints.
//   ```text trace         What `gimel run --trace` writes to standard error.
//   ```text check         What `gimel check` prints, but for its last line.
//   ```text optimize      What `gimel optimize` prints.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { ROOT } from '../scripts/support/paths';
import { folderWith, gimel } from './support/command-line';

interface Block {
  language: string;
  role: string | undefined;
  text: string;
  line: number;
}

const OUTPUTS: Record<string, (path: string, input: string[]) => Promise<string>> = {
  run: async (path, input) => (await gimel(['run', path], input)).stdout,
  trace: async (path, input) => (await gimel(['run', '--trace', path], input)).stderr,
  check: async (path) => (await gimel(['check', path])).stdout.replace(/\nChecked 1 file.*\n$/, ''),
  optimize: async (path) => (await gimel(['optimize', path])).stdout,
};

function blocksOf(page: string): Block[] {
  return [...page.matchAll(/^( *)```(\w*) ?(.+)?\n([^]*?)^\1```$/gm)].map((match) => ({
    language: match[2],
    role: match[3],
    text: match[4].replace(new RegExp(`^${match[1]}`, 'gm'), ''),
    line: page.slice(0, match.index).split('\n').length,
  }));
}

/** Each program, with the blocks that speak of it. */
function programsOf(page: string) {
  const programs: (Block & { followers: Block[] })[] = [];
  for (const block of blocksOf(page)) {
    if (['gimel', 'alef'].includes(block.language) && block.role !== 'fragment')
      programs.push({ ...block, followers: [] });
    else if (block.language === 'text' && block.role) programs.at(-1)!.followers.push(block);
  }
  return programs;
}

async function expectClaims(text: string, path: string) {
  const { diagnostics, declarations } = JSON.parse((await gimel(['check', '--json', path])).stdout).files[0];
  const problems = diagnostics.filter(({ severity }) => severity <= 2);
  assert.deepEqual(
    problems.map(
      ({ range, severity, code }) =>
        `${range.start.line + 1} ${severity === 1 ? 'error' : 'warning'}: ${code}`,
    ),
    text.split('\n').flatMap((line, index) => {
      const claim = /-- ((?:error|warning): [\w-]+)/.exec(line)?.[1];
      return claim ? [`${index + 1} ${claim}`] : [];
    }),
    `See the top of test/docs.test.ts.\n${problems.map(({ message }) => message).join('\n')}`,
  );
  for (const [, name, property, claimed] of text.matchAll(/-- (\S+) has (type|grade) (.*)/g)) {
    assert.equal(declarations.find((declared) => declared.name === name)?.[property], claimed);
  }
}

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];

for (const page of pages.filter((name) => name.endsWith('.md') && existsSync(join(ROOT, name)))) {
  describe(page, () => {
    for (const { language, role, text, line, followers } of programsOf(
      readFileSync(join(ROOT, page), 'utf8'),
    )) {
      it(`is right about the program on line ${line}`, async () => {
        assert.equal(role, undefined, 'the only word that may follow the language is `fragment`');
        const path = join(folderWith({ [`example.${language}`]: text }), `example.${language}`);
        await expectClaims(text, path);
        let input: string[] = [];
        for (const follower of followers) {
          if (follower.role === 'input') input = follower.text.trimEnd().split('\n');
          else {
            const output = await OUTPUTS[follower.role!](path, input);
            assert.equal(output.replaceAll(dirname(path) + sep, ''), follower.text);
          }
        }
      });
    }
  });
}
