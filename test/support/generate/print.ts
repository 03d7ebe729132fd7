// Prints the programs of the differential test as JSON, by file name: COUNT from each generator, for a SEED.
import fc from 'fast-check';
import * as generate from '.';

const GENERATORS = {
  'program.gimel': generate.gimelPrograms,
  'program.alef': generate.alefPrograms,
  'effects.gimel': generate.effectPuzzles,
  'speed.gimel': generate.speedPuzzles,
  'rows.gimel': generate.rowPuzzles,
  'handlers.gimel': generate.handlerPuzzles,
  'recursion.gimel': generate.recursionPuzzles.map(({ text }) => text),
};

const [numRuns, seed] = process.argv.slice(2).map(Number);
const programs = Object.entries(GENERATORS).flatMap(([name, generator]) =>
  fc.sample(generator, { numRuns, seed }).map((text, place) => [`${place}-${name}`, text]),
);
console.log(JSON.stringify(programs));
