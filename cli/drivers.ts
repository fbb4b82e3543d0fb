import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';

/** The kinds of adapter, fastest first. */
export const ADAPTER_KINDS = ['hardware', 'llvmpipe', 'swiftshader'] as const;
export type AdapterKind = (typeof ADAPTER_KINDS)[number];

/** One way of asking Dawn for an adapter. */
export interface Route {
  dawnOptions: string[];
  /** Read by the driver as it loads. */
  environment: Record<string, string>;
}

const SWIFTSHADER_MANIFEST = 'vk_swiftshader_icd.json';
const BROWSER_FOLDERS = [
  '/usr/lib/chromium',
  '/usr/lib/chromium-browser',
  '/usr/lib64/chromium-browser',
  '/opt/google/chrome',
];
const GPU_DEVICE_FILES = ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'];
/** Linux's value; os.constants leaves it out. */
const RTLD_NODELETE = 0x1000;

/**
 * Loads a shared library for good, so that Dawn finds it by name without LD_LIBRARY_PATH, and says whether it could.
 * Node loads the library first, and only then complains that it is not an addon.
 */
function preload(library: string): boolean {
  try {
    process.dlopen({ exports: {} }, library, constants.dlopen.RTLD_LAZY | RTLD_NODELETE);
    return true;
  } catch (error) {
    return error instanceof Error && error.message.includes('self-register');
  }
}

function openGlRoutes(environment: Route['environment'] = {}): Route[] {
  if (!preload('libEGL.so')) return [];
  return [{ dawnOptions: ['backend=opengles'], environment: { EGL_PLATFORM: 'surfaceless', ...environment } }];
}

function hardwareRoutes(): Route[] {
  if (!GPU_DEVICE_FILES.some((file) => existsSync(file))) return [];
  const vulkan = preload('libvulkan.so.1') ? [{ dawnOptions: ['backend=vulkan'], environment: {} }] : [];
  return [...vulkan, ...openGlRoutes()];
}

function swiftShaderRoutes(): Route[] {
  const { LENSWAVE_SWIFTSHADER, VK_DRIVER_FILES = '', VK_ICD_FILENAMES = '' } = process.env;
  const named = [VK_DRIVER_FILES, VK_ICD_FILENAMES].flatMap((list) => list.split(delimiter));
  const manifests = [
    ...(LENSWAVE_SWIFTSHADER ? [join(LENSWAVE_SWIFTSHADER, SWIFTSHADER_MANIFEST)] : []),
    ...named.filter((file) => basename(file) === SWIFTSHADER_MANIFEST),
    ...BROWSER_FOLDERS.map((folder) => join(folder, SWIFTSHADER_MANIFEST)),
  ];
  const manifest = manifests.find(
    (file) => existsSync(file) && (preload('libvulkan.so.1') || preload(join(dirname(file), 'libvulkan.so.1'))),
  );
  if (!manifest) return [];
  return [{ dawnOptions: ['backend=vulkan'], environment: { VK_DRIVER_FILES: manifest, VK_ICD_FILENAMES: manifest } }];
}

/** The routes worth trying. Dawn prints warnings about each one that fails, so the hopeless ones are left out. */
export function routesTo(kind: AdapterKind): Route[] {
  if (process.platform !== 'linux') return kind === 'hardware' ? [{ dawnOptions: [], environment: {} }] : [];
  switch (kind) {
    case 'hardware':
      return hardwareRoutes();
    case 'llvmpipe':
      return openGlRoutes({ LIBGL_ALWAYS_SOFTWARE: '1' });
    case 'swiftshader':
      return swiftShaderRoutes();
  }
}

/** Dawn opens libEGL.so, without a version, and Debian keeps that link in libegl-dev. */
const INSTALL_MESA = 'sudo apt-get install libegl-dev libgles2 libegl-mesa0 libgl1-mesa-dri';

export const HOW_TO_GET_AN_ADAPTER =
  process.platform === 'linux'
    ? `Install your GPU's Vulkan driver, or Mesa's software one (Debian and Ubuntu: ${INSTALL_MESA}).`
    : "Install or update your GPU's driver.";
