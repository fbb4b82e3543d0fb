declare module 'occt-import-js' {
  export default function start(settings?: object): Promise<unknown>;
}
