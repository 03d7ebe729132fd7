// The bundler and the test loader both read a grammar, and a file of the library, as a string.
declare module '*.ohm' {
  const source: string;
  export default source;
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
