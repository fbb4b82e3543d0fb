import { randomLcg, randomNormal } from 'd3-random';

export interface Random {
  /** From 0 up to 1. */
  uniform(): number;
  /** With a standard deviation of 1. */
  normal(): number;
}

/** The same whole numbers give the same draws, and neighbouring ones give unrelated draws. */
export function seeded(...seeds: number[]): Random {
  const mixed = seeds.reduce((state, seed) => {
    const stirred = Math.imul(state ^ seed ^ (state >>> 15), 0x2c1b3c6d) + 0x9e3779b9;
    return Math.imul(stirred ^ (stirred >>> 13), 0x297a2d39) ^ (stirred >>> 16);
  }, 1);
  const uniform = randomLcg((mixed >>> 0) / 2 ** 32);
  return { uniform, normal: randomNormal.source(uniform)() };
}
