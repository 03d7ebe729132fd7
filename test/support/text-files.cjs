// Lets the tests import grammars, the library and embedded code as the bundler does: as strings.
const { readFileSync } = require('node:fs');
const { embed } = require('../../scripts/support/embed.cjs');
const { recipe } = require('../../scripts/support/recipe.cjs');

const TEXTS = {
  '.gimel': (path) => readFileSync(path, 'utf8'),
  '.ohm': (path) => recipe(path).text,
  '.embed': (path) => embed(path).text,
};

for (const [extension, textOf] of Object.entries(TEXTS)) {
  require.extensions[extension] = (module, path) => {
    module.exports = textOf(path);
  };
}
