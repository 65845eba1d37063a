import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** Writes every template, inline or not, to a file of its own for angular-eslint. */
export function copyTemplates(components, workspace, scratch) {
  fs.mkdirSync(path.join(scratch, 'templates'));
  components.forEach(({ template }, at) => {
    const content = template.text ?? fs.readFileSync(path.join(workspace, template.file));
    fs.writeFileSync(path.join(scratch, 'templates', `${at}.html`), content);
  });
}

/** How many variants the product of a template's branches has, which is what ngx-html-bridge 0.0.33 builds. */
export function countCombinations(file, dist) {
  const require = createRequire(import.meta.url);
  const { TemplateParser } = require(path.join(dist, 'template/parser'));
  const { listArms } = require(path.join(dist, 'model/view'));
  const count = (nodes) => nodes.reduce((product, node) => product * ways(node), 1);
  const ways = (node) => {
    const arms = listArms(node).map(({ children }) => count(children));
    const sum = arms.reduce((total, one) => total + one, 0);
    if (node.kind === 'for') return sum + arms[0] + Number(!node.empty);
    if (node.kind === 'if') return sum + Number(Boolean(node.arms.at(-1).test));
    if (node.kind === 'template') return sum + 1;
    const ternaries = node.bindings?.filter(({ value }) => value.kind === 'conditional').length ?? 0;
    return Math.max(1, sum) * 2 ** ternaries;
  };
  const parser = new TemplateParser(require('@angular/compiler'));
  return count(parser.parse(fs.readFileSync(file, 'utf8'), { preserveWhitespaces: false }).nodes);
}
