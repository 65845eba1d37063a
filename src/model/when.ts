const MAX_WHEN = 160;

/** The first phrases of a `when`, as many as fit on a line or two. */
export function takeFirstPhrases(phrases: string[]): string[] {
  let length = 0;
  return phrases.filter((phrase, at) => (length += phrase.length + 2) <= MAX_WHEN || at === 0);
}

/** Those, and the number of the others among `count` phrases. */
export function shortenWhen(phrases: string[], count = phrases.length): string[] {
  const kept = takeFirstPhrases(phrases);
  const others = count - kept.length;
  return others === 0 ? kept : [...kept, `and ${others} more condition${others === 1 ? '' : 's'}`];
}
