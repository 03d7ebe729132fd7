import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

/** The layers of the trusted base, and then those of the rest. Each may import only earlier ones. */
const TRUSTED = 'text ohm syntax names types core modules machine kernel'
  .split(' ')
  .map((layer) => `trusted/${layer}`);
const UNTRUSTED =
  'text language-api syntax types check run compiler rewriters fpl project debug analysis optimizer prover features documents lsp cli'.split(
    ' ',
  );
const LAYERS = [...TRUSTED, ...UNTRUSTED];
/** Layers that may import less than that. */
const ONLY = { fpl: ['trusted/text', 'trusted/ohm', 'text', 'language-api'] };

const folderOf = (layer) => `./server/src/${layer}`;
const zones = LAYERS.flatMap((layer, index) =>
  LAYERS.filter((other, at) => other !== layer && (at > index || ONLY[layer]?.includes(other) === false)).map(
    (other) => ({
      target: folderOf(layer),
      from: folderOf(other),
      message: `${layer} may not import ${other}.`,
    }),
  ),
);
zones.push({
  target: folderOf('trusted'),
  from: '.',
  except: [folderOf('trusted'), './node_modules/ohm-js'],
  message: 'The trusted base imports nothing but itself and Ohm.',
});

zones.push({
  target: folderOf('prover/translation'),
  from: ['rewriters', 'optimizer', 'prover/hints'].map(folderOf),
  message: 'What a theorem says must not depend on how its edits were found.',
});

const DIALECT_NAME = 'Literal[value=/^(alef|gimel)$/]';
const ASKS_FOR_DIALECT = [
  `BinaryExpression:has(> MemberExpression[property.name=name]) > ${DIALECT_NAME}`,
  `SwitchCase > ${DIALECT_NAME}`,
].map((selector) => ({ selector, message: 'Ask about a switch of the dialect, and not about its name.' }));

const NODE = {
  regex: `^(node:.*|${builtinModules.join('|')}|vscode-language\\w+/node)$`,
  message: 'Only the Node front ends touch Node, so that the rest also runs in a browser.',
};
const PROTOCOL = { regex: '^vscode($|-language|-jsonrpc)', message: 'Only lsp/ knows the protocol.' };
const NODE_GLOBALS = ['process', 'Buffer', 'require', '__dirname', 'setImmediate', 'global'];

const forbid = (...patterns) => ({
  'no-restricted-imports': ['error', { patterns }],
  'no-restricted-globals': patterns.includes(NODE) ? ['error', ...NODE_GLOBALS] : 'off',
});

export default defineConfig(
  { ignores: ['dist', '.cache', 'playground', 'test-fixtures', 'proofs'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['{server,client}/src/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/order': [
        'error',
        { groups: [['builtin', 'external'], 'parent', ['sibling', 'index']], alphabetize: { order: 'asc' } },
      ],
      'import-x/no-duplicates': ['error', { 'prefer-inline': true }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  {
    files: ['server/src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
      'no-restricted-syntax': ['error', ...ASKS_FOR_DIALECT],
    },
  },
  { files: ['server/src/**'], rules: forbid(NODE, PROTOCOL) },
  { files: ['server/src/lsp/**', 'client/src/**'], rules: forbid(NODE) },
  { files: ['server/src/cli/**'], rules: forbid(PROTOCOL) },
  { files: ['server/src/lsp/node.ts', 'client/src/node*.ts'], rules: forbid() },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
);
