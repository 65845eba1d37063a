/**
 * How many seeds a property tries: `quick` under `npm test`, and `full` under `npm run test:full`. The environment
 * variable of that name overrides both.
 */
export function countSeeds(variable: string, counts: { quick: number; full: number }): number {
  return Number(process.env[variable] ?? (process.env.MODE === 'full' ? counts.full : counts.quick));
}
