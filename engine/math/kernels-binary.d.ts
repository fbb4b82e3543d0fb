/** kernels/, compiled to WebAssembly by scripts/kernels.js. */
declare module 'virtual:kernels' {
  const base64: string;
  export default base64;
}

/** The same for kernels/fdtd/. */
declare module 'virtual:fdtd-kernels' {
  const base64: string;
  export default base64;
}
