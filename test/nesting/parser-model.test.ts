import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { BrowserParser } from '../../src/nesting/browser-parser';
import { describeInBrowser, temporaryFolder } from '../viewer/support/browser';

const PARENTS = 'select option optgroup div p span button legend li dd h2 form object datalist'.split(' ');
const CHILDREN = [...PARENTS, ...'input hr textarea selectedcontent table tr td img a rt svg'.split(' ')];

/** Runs in the browser: whether the last of each chain of tags ends up inside all the others. */
const KEEPS_NESTING = `(chains) => chains.map((tags) => {
  const root = document.createElement('div');
  root.innerHTML = tags.map((tag, at) => '<' + tag + (at === tags.length - 1 ? ' data-last>' : '>')).join('');
  return root.querySelector(':scope > ' + tags.join(' > ') + '[data-last]') !== null;
})`;

describeInBrowser('the model of the parser', (open) => {
  const blank = temporaryFolder((folder) => fs.writeFileSync(path.join(folder, 'index.html'), '<!DOCTYPE html>'));

  test('it finds a repair in and around a <select> exactly where Chromium makes one', async () => {
    const parser = new BrowserParser();
    const extend = (chains: string[][], tags: string[]) =>
      chains.filter((chain) => !parser.findRepair(chain)).flatMap((chain) => tags.map((tag) => [...chain, tag]));
    const starts = [['select'], ...extend([['select']], PARENTS), ...PARENTS.map((tag) => [tag, 'select'])];
    const chains = extend([...starts, ...extend(starts, PARENTS)], CHILDREN);
    const { page, complaints } = await open(blank);
    const kept = await page.evaluate<boolean[]>(`(${KEEPS_NESTING})(${JSON.stringify(chains)})`);
    // Chromium warns of each <select> that it ends early.
    complaints.length = 0;
    expect(new Set(kept).size).toBe(2);
    expect(chains.filter((chain, at) => kept[at] === Boolean(parser.findRepair(chain))).map(String)).toEqual([]);
  });
});
