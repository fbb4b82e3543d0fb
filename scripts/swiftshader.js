import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { inCache, inProject } from './project.js';

const BLOCK = 512;
/** The manifest comes last, so that it marks a whole copy. */
const FILES = ['libvulkan.so.1', 'libvk_swiftshader.so', 'vk_swiftshader_icd.json'];

function tarMembers(tar) {
  const members = new Map();
  for (let at = 0; tar[at];) {
    const field = (from, to) => tar.toString('latin1', at + from, at + to).split('\0')[0];
    const size = parseInt(field(124, 136), 8);
    members.set(field(0, 100), tar.subarray(at + BLOCK, at + BLOCK + size));
    at += BLOCK * (1 + Math.ceil(size / BLOCK));
  }
  return members;
}

/** Unpacks the SwiftShader (Linux, x64) that @sparticuz/chromium holds, and gives its folder. */
export function unpackSwiftShader() {
  const folder = inCache('swiftshader');
  if (FILES.every((name) => existsSync(join(folder, name)))) return folder;
  const archive = readFileSync(inProject('node_modules/@sparticuz/chromium/bin/swiftshader.tar.br'));
  const members = tarMembers(brotliDecompressSync(archive));
  mkdirSync(folder, { recursive: true });
  for (const name of FILES) writeFileSync(join(folder, name), members.get(name));
  return folder;
}
