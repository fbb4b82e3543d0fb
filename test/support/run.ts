// The built library, which `npm test` keeps current.
import { parseScene, simulate } from '../../dist/node.js';

export const BACKENDS = ['gpu', 'cpu'];

/** Every run of a scene, at 10 GHz unless it says otherwise. */
export async function runs(scene, backend = 'cpu', options = {}) {
  return (await simulate(parseScene(JSON.stringify({ frequency: '10 GHz', ...scene })), { backend, ...options })).runs;
}

export const run = async (...given) => (await runs(...given))[0];
