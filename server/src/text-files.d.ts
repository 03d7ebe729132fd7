// The bundler and the test loader both read a grammar, and a file of the library, as a string.
declare module '*.ohm' {
  const source: string;
  export default source;
}

declare module '*.gimel' {
  const source: string;
  export default source;
}
