// The bundler and the test loader both read these files as strings.

/** The recipe from which Ohm makes the grammar. */
declare module '*.ohm' {
  const recipe: string;
  export default recipe;
}

declare module '*.gimel' {
  const source: string;
  export default source;
}

/** The code that it names, bundled as the body of a function that returns its exports. */
declare module '*.embed' {
  const body: string;
  export default body;
}
