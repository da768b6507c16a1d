/** The build assembles a .wat file into WebAssembly, and gives it in Base64. */
declare module '*.wat' {
  const binary: string
  export default binary
}
