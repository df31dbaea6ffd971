declare module '*?wasm-bytes' {
  const bytes: number[];
  export default bytes;
}
