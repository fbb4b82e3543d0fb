import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';

const SCALE = 2;
const FONTS = ['DejaVuSans.ttf', 'DejaVuSans-Bold.ttf'];

const readPackaged = (name: string): Promise<Buffer> => readFile(createRequire(import.meta.url).resolve(name));

/** Starts the renderer, and gives the fonts. */
async function load(): Promise<Uint8Array[]> {
  await initWasm(await readPackaged('@resvg/resvg-wasm/index_bg.wasm'));
  return Promise.all(FONTS.map((name) => readPackaged(`dejavu-fonts-ttf/ttf/${name}`)));
}

let loaded: Promise<Uint8Array[]> | undefined;

/** Draws with the packaged fonts, so a picture is the same on every machine. */
export async function pngOf(svg: string): Promise<Uint8Array> {
  const fontBuffers = await (loaded ??= load());
  const renderer = new Resvg(svg, {
    background: 'white',
    fitTo: { mode: 'zoom', value: SCALE },
    font: { fontBuffers, defaultFontFamily: 'DejaVu Sans', sansSerifFamily: 'DejaVu Sans' },
  });
  const image = renderer.render();
  const png = image.asPng();
  image.free();
  renderer.free();
  return png;
}
