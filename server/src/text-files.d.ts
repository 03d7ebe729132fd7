// The bundler and the test loader both read a grammar file as a string.
declare module '*.ohm' {
  const source: string;
  export default source;
}
