/** The success criteria that findings name, with their titles: https://www.w3.org/TR/WCAG22/ */
export const CRITERIA = {
  '1.1.1': 'Non-text Content',
  '1.3.1': 'Info and Relationships',
  '1.3.5': 'Identify Input Purpose',
  '1.4.4': 'Resize Text',
  '2.1.1': 'Keyboard',
  '2.2.1': 'Timing Adjustable',
  '2.2.2': 'Pause, Stop, Hide',
  '2.4.1': 'Bypass Blocks',
  '2.4.2': 'Page Titled',
  '2.4.3': 'Focus Order',
  '2.4.4': 'Link Purpose (In Context)',
  '2.4.6': 'Headings and Labels',
  '2.5.3': 'Label in Name',
  '3.1.1': 'Language of Page',
  '3.1.2': 'Language of Parts',
  '3.3.2': 'Labels or Instructions',
  '4.1.2': 'Name, Role, Value',
} as const;

export type Criterion = keyof typeof CRITERIA;

/** The title of a criterion and the W3C's explanation of it, for one that we know. */
export function describeCriterion(number: string): { title: string; url: string } | undefined {
  if (!Object.hasOwn(CRITERIA, number)) return undefined;
  const title = CRITERIA[number as Criterion];
  const slug = title.toLowerCase().replace(/[(),]/g, '').replaceAll(' ', '-');
  return { title, url: `https://www.w3.org/WAI/WCAG22/Understanding/${slug}` };
}
