import { buildCode, buildDeclarations } from './dist.js';

await buildCode();
buildDeclarations();
