import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** The template files of a report's components. Inline templates are copied out of the report page's data. */
export function copyTemplates(report, workspace, scratch) {
  const texts = new Map();
  const data = path.join(scratch, 'report', 'data');
  for (const name of fs.readdirSync(data)) {
    const script = fs.readFileSync(path.join(data, name), 'utf8');
    texts.set(name, JSON.parse(script.slice(script.indexOf('{'), script.lastIndexOf('}') + 1)).template.text);
  }
  fs.mkdirSync(path.join(scratch, 'templates'));
  for (const [name, text] of texts) fs.writeFileSync(path.join(scratch, 'templates', `${name}.html`), text);
  const files = report.components
    .filter(({ template }) => !template.inline)
    .map(({ template }) => path.join(workspace, template.file));
  return [...new Set(files)];
}

/** How many variants the product of a template's branches has, which is what ngx-html-bridge 0.0.33 builds. */
export function combinationsOf(file, dist) {
  const require = createRequire(import.meta.url);
  const { TemplateParser } = require(path.join(dist, 'template/parser'));
  const { armsOf } = require(path.join(dist, 'model/view'));
  const count = (nodes) => nodes.reduce((product, node) => product * ways(node), 1);
  const ways = (node) => {
    const arms = armsOf(node).map(({ children }) => count(children));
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
