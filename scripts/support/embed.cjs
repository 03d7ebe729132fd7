// An `.embed` file names code that the product carries as text, to put beside the programs that it compiles.
// The bundler and the test loader both make that text here.
const { buildSync } = require('esbuild');
const { dirname, join } = require('node:path');

/** Gives the body of a function that returns the exports of the file, and the files that went into it. */
exports.embed = (path) => {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: dirname(path),
    entryPoints: [path],
    loader: { '.embed': 'ts' },
    bundle: true,
    platform: 'node',
    format: 'iife',
    globalName: 'embedded',
    target: 'es2023',
    charset: 'utf8',
    // Fields that are defined before they are assigned make each allocation slower.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    metafile: true,
    write: false,
  });
  return {
    text: `"use strict";\n${outputFiles[0].text.replace(/^"use strict";\n/, '')}return embedded;`,
    inputs: Object.keys(metafile.inputs).map((input) => join(dirname(path), input)),
  };
};
