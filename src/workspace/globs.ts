import picomatch from 'picomatch';

/** Tests paths that are relative to the workspace. An empty `include` takes all; a folder stands for all below it. */
export function fileFilter(include: readonly string[], exclude: readonly string[]): (file: string) => boolean {
  const createMatcher = (globs: readonly string[]): ((file: string) => boolean) => {
    const plain = globs.map((glob) => glob.replaceAll('\\', '/').replace(/^\.\/|\/$/g, '')).filter(Boolean);
    const matches = picomatch(
      plain.flatMap((glob) => [glob, `${glob}/**`]),
      { dot: true },
    );
    // `**` does not reach above the workspace.
    return (file) => matches(file) || (file.startsWith('../') && matches(file.replace(/^(\.\.\/)+/, '')));
  };
  const [isIncluded, isExcluded] = [createMatcher(include), createMatcher(exclude)];
  return (file) => (include.length === 0 || isIncluded(file)) && !isExcluded(file);
}
