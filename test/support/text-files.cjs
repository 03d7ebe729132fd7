// Lets the tests import grammars as the bundler does: as strings.
const { readFileSync } = require('node:fs');

require.extensions['.ohm'] = (module, path) => {
  module.exports = readFileSync(path, 'utf8');
};
