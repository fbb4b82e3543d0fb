import { afterAll } from 'vitest';
import { dawn } from '../../cli/dawn.js';
import type { Platform } from '../../engine/platform.js';

afterAll(() => dawn.close());

/** Opens the device at first use. Ask for `backend: 'gpu'`, so that a test fails where there is no adapter. */
export const platform: Platform = dawn;
