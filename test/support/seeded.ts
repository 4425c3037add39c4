/** fast-check's options for a short run that repeats exactly. SEED and RUNS in the environment make a long one. */
export const seeded = (numRuns) => ({
  seed: Number(process.env.SEED ?? 1983),
  numRuns: Number(process.env.RUNS ?? numRuns),
});
