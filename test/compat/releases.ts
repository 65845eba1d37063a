/** Each supported Angular, with a TypeScript that it accepts. Between them they span our TypeScript range. */
export const RELEASES = [
  { angular: 17, typescript: '5.2' },
  { angular: 18, typescript: '5.4' },
  { angular: 19, typescript: '5.7' },
  { angular: 20, typescript: '5.8' },
  { angular: 21, typescript: '5.9' },
  { angular: 22, typescript: '6.0' },
];
