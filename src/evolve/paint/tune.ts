export const T: Record<string, number> = {
  sigma: 0.22, cands: 12, gap: 0.15, hReach: 0.5, hDist: 3, split: 0.3, keep1: 0.5, keep2: 0.25, lag: 6, same: 0.15,
  gWidth: 3, gLag: 4, rho: 0.7, quit: 0.6, slope: 0, seeds: 16, joined: 1, width: 1, unit: 1, beam: 4, first: 0.8, lam: 0.4, up: 1, damp: 1,
  ...(JSON.parse(process.env.TUNE ?? '{}') as object),
};
