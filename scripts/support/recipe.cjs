// Ohm takes hundreds of milliseconds to read a grammar, and a few to follow its recipe.
// The bundler and the test loader both make that recipe here.
const { readFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const ohm = require('ohm-js');

/** A grammar that extends `Alef` finds it in `alef.ohm` beside it. */
function read(path, inputs) {
  const source = readFileSync(path, 'utf8');
  const parent = /^\w+ <: (\w+)/m.exec(source)?.[1];
  inputs.push(path);
  const namespace = parent && { [parent]: read(join(dirname(path), `${parent.toLowerCase()}.ohm`), inputs) };
  return ohm.grammar(source, namespace);
}

/** Gives the recipe as JSON, without the grammar's text, and the files that went into it. */
exports.recipe = (path) => {
  const inputs = [];
  const withoutText = (_, value) => (value?.source || value?.sourceInterval ? {} : value);
  return { text: JSON.stringify(JSON.parse(read(path, inputs).toRecipe()), withoutText), inputs };
};
