/** Where a run spent its time. */
export interface Timings {
  stages: { name: string; ms: number }[];
  slowest: { name: string; file: string; ms: number }[];
}
